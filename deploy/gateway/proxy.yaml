# nginx with ../nginx.conf, between the Gateway and the celltex pods.

# With no address of its own, this name resolves to every celltex pod that is ready. It keeps to
# one family of addresses, or nginx would take each pod for two.
apiVersion: v1
kind: Service
metadata:
  name: celltex-pods
spec:
  clusterIP: None
  selector:
    app.kubernetes.io/name: celltex
  ports:
    - name: http
      port: 8080
---
apiVersion: v1
kind: Service
metadata:
  name: celltex-proxy
spec:
  ipFamilyPolicy: PreferDualStack
  selector:
    app.kubernetes.io/name: celltex-proxy
  ports:
    - name: http
      port: 80
      targetPort: http
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: celltex-proxy
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: celltex-proxy
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: celltex-proxy
spec:
  replicas: 2
  selector:
    matchLabels:
      app.kubernetes.io/name: celltex-proxy
  template:
    metadata:
      labels:
        app.kubernetes.io/name: celltex-proxy
    spec:
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 60
      securityContext:
        runAsNonRoot: true
        runAsUser: 101 # the image's user nginx
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: nginx
          image: nginx:stable
          command: [sh, /config/start-nginx.sh, celltex-pods, /config/nginx.conf, /tmp]
          ports:
            - name: http
              containerPort: 8080
          readinessProbe:
            tcpSocket:
              port: http
            periodSeconds: 2
          lifecycle:
            # Time for the Gateway to learn that the pod is leaving.
            preStop:
              exec:
                command: [sleep, "10"]
          resources:
            requests:
              cpu: 500m
              memory: 256Mi
            limits:
              memory: 1Gi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: config, mountPath: /config}
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: config
          configMap:
            name: celltex-proxy
        - name: scratch
          emptyDir: {}
