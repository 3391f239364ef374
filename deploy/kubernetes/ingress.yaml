# For ingress-nginx. Any other controller needs its own way to hash by URI.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: celltex
  annotations:
    nginx.ingress.kubernetes.io/upstream-hash-by: $request_uri
    nginx.ingress.kubernetes.io/proxy-buffering: "off"
    nginx.ingress.kubernetes.io/proxy-next-upstream: error timeout http_503 non_idempotent
    nginx.ingress.kubernetes.io/proxy-next-upstream-tries: "3"
    nginx.ingress.kubernetes.io/proxy-next-upstream-timeout: "10"
    nginx.ingress.kubernetes.io/limit-rps: "100"
spec:
  ingressClassName: nginx
  rules:
    - host: celltex.example.com
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: celltex
                port:
                  name: http
