apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - cronjob.yaml
replacements:
  - source: {kind: CronJob, fieldPath: spec.jobTemplate.spec.completions}
    targets:
      - select: {kind: CronJob}
        fieldPaths: [spec.jobTemplate.spec.parallelism]
      - select: {kind: CronJob}
        fieldPaths: [spec.jobTemplate.spec.template.spec.containers.0.args.3]
        options: {delimiter: /, index: 1}
