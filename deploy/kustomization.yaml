# celltex behind nginx and a Gateway API route: kubectl apply -k deploy
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - kubernetes
  - gateway/proxy.yaml
  - gateway/route.yaml
configMapGenerator:
  - name: celltex-proxy
    files:
      - nginx.conf
      - gateway/start-nginx.sh
