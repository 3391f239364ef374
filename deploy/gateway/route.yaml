# The Gateway API has no standard way to hash by URI, so the route leads to nginx, which does.
apiVersion: gateway.networking.k8s.io/v1
kind: HTTPRoute
metadata:
  name: celltex
spec:
  parentRefs:
    - name: your-gateway
  hostnames:
    - celltex.example.com
  rules:
    - backendRefs:
        - name: celltex-proxy
          port: 80
      # No limit: a Gateway's own, often 15 s, would cut off long renders and slow downloads.
      timeouts:
        request: 0s
