apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - autoscaler.yaml
  - deployment.yaml
  - disruption-budget.yaml
  - ingress.yaml
  - service.yaml
images:
  - name: celltex
    newName: your-registry/celltex
    newTag: 1.0.0
