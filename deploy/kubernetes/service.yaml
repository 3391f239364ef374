apiVersion: v1
kind: Service
metadata:
  name: celltex
spec:
  selector:
    app.kubernetes.io/name: celltex
  ports:
    - name: http
      port: 80
      targetPort: http
