# Each planner's folder sets the schedule and adds its own name to the arguments.
apiVersion: batch/v1
kind: CronJob
metadata:
  name: nightly
spec:
  timeZone: Etc/UTC
  concurrencyPolicy: Forbid
  startingDeadlineSeconds: 7200
  jobTemplate:
    spec:
      completionMode: Indexed
      completions: 2 # The shards. Kustomize copies this to parallelism and to --shard.
      parallelism: 2
      activeDeadlineSeconds: 21600
      backoffLimitPerIndex: 2 # One shard's failure stops no other.
      podFailurePolicy:
        rules:
          - action: FailIndex # Wrong input and impossible plans would only fail again.
            onExitCodes: {operator: In, values: [2, 3]}
      template:
        metadata:
          labels: {app.kubernetes.io/component: nightly}
        spec:
          restartPolicy: Never
          automountServiceAccountToken: false
          enableServiceLinks: false # they could pass for EVENHAND_* settings
          securityContext:
            runAsNonRoot: true
            seccompProfile: {type: RuntimeDefault}
          volumes:
            - {name: settings, configMap: {name: settings}}
            - {name: tmp, emptyDir: {}}
          containers:
            - name: nightly
              args: [nightly, --scheduled, --shard, $(JOB_COMPLETION_INDEX)/2, --job]
              image: evenhand
              env:
                - {name: EVENHAND_CONFIG, value: /etc/evenhand/evenhand.toml}
              envFrom:
                - secretRef: {name: connections}
              volumeMounts:
                - {name: settings, mountPath: /etc/evenhand, readOnly: true}
                - {name: tmp, mountPath: /tmp}
              securityContext:
                allowPrivilegeEscalation: false
                readOnlyRootFilesystem: true
                capabilities: {drop: [ALL]}
              resources:
                requests: {cpu: "2", memory: 2Gi}
                limits: {memory: 4Gi}
