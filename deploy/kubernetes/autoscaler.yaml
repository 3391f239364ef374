apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: celltex
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: celltex
  minReplicas: 3
  maxReplicas: 100
  metrics:
    - type: Resource
      resource:
        name: cpu
        target:
          type: Utilization
          averageUtilization: 70
  behavior:
    # A replica that leaves takes its cache along.
    scaleDown:
      stabilizationWindowSeconds: 600
