apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: dispatcher
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: dispatcher}
  minReplicas: 2
  maxReplicas: 6 # The partitions of leads.batches. More replicas would get no leads.
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 80}
  behavior:
    scaleDown:
      stabilizationWindowSeconds: 900 # Each change rebalances the group.
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: dispatcher
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow # An outage of Kafka must not block a node's drain.
  selector:
    matchLabels: {app.kubernetes.io/component: dispatcher}
