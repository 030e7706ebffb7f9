apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
configMapGenerator:
  - name: settings
    files: # List every file that evenhand.toml names.
      - evenhand.toml
