apiVersion: v1
kind: Service
metadata:
  name: celltex
spec:
  ipFamilyPolicy: PreferDualStack
  selector:
    app.kubernetes.io/name: celltex
  ports:
    - name: http
      port: 80
      targetPort: http
