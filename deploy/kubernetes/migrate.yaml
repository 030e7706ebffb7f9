apiVersion: batch/v1
kind: Job
metadata:
  name: migrate
spec:
  backoffLimit: 6
  ttlSecondsAfterFinished: 600 # A Job cannot be changed, so it must be gone by the next apply.
  template:
    metadata:
      labels: {app.kubernetes.io/component: migrate}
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
        - name: migrate
          args: [migrate, --format, json]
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
            requests: {cpu: 100m, memory: 256Mi}
            limits: {memory: 512Mi}
