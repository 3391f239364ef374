apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: celltex
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: celltex
