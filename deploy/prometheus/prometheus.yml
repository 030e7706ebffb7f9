global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - records.yml
  - alerts.yml

# To be told of alerts, name your Alertmanager:
# alerting:
#   alertmanagers:
#     - static_configs:
#         - targets: ["alertmanager:9093"]

scrape_configs:
  - job_name: evenhand
    # The name has an address for each replica. Scraping it as one target would mix their counters.
    dns_sd_configs:
      - names: [dispatcher]
        type: A
        port: 8000
        refresh_interval: 15s
