apiVersion: apps/v1
kind: Deployment
metadata:
  name: celltex
spec:
  # The autoscaler sets the number of replicas.
  selector:
    matchLabels:
      app.kubernetes.io/name: celltex
  strategy:
    rollingUpdate:
      maxSurge: 25%
      maxUnavailable: 0
  template:
    metadata:
      labels:
        app.kubernetes.io/name: celltex
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "8080"
    spec:
      automountServiceAccountToken: false
      # Keeps the Service's own CELLTEX_* variables out of the settings.
      enableServiceLinks: false
      # Must exceed --drain-ms plus --grace-ms.
      terminationGracePeriodSeconds: 75
      securityContext:
        runAsNonRoot: true
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: celltex
      containers:
        - name: celltex
          image: celltex
          ports:
            - name: http
              containerPort: 8080
          env:
            # Time for the proxy to learn that the pod is leaving: cluster DNS can be 30 s stale,
            # and the look-up and the reload come on top.
            - name: CELLTEX_DRAIN_MS
              value: "45000"
            # Once this Secret exists, new pods answer only signed URLs.
            - name: CELLTEX_SIGN_KEY
              valueFrom:
                secretKeyRef:
                  name: celltex
                  key: sign-key
                  optional: true
          readinessProbe:
            httpGet:
              path: /readyz
              port: http
            periodSeconds: 2
            timeoutSeconds: 2
          livenessProbe:
            httpGet:
              path: /healthz
              port: http
            periodSeconds: 10
            timeoutSeconds: 5
          resources:
            requests:
              cpu: "1"
              memory: 1Gi
            # The CPU limit sets the number of workers. Memory is --cache-mb and --memory-mb, and
            # a margin.
            limits:
              cpu: "2"
              memory: 1Gi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
