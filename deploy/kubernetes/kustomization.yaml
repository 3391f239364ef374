# The celltex pods and their Service. ../kustomization.yaml adds the route from outside.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - autoscaler.yaml
  - deployment.yaml
  - disruption-budget.yaml
  - service.yaml
images:
  - name: celltex
    newName: your-registry/celltex
    newTag: 1.2.0
