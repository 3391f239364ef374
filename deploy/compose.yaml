# Three replicas behind nginx, on port 8080: docker compose -f deploy/compose.yaml up --build

x-replica: &replica
  build: ..
  environment:
    CELLTEX_DRAIN_MS: "1000"
    # Passed on from your shell or .env file, if it is set there.
    CELLTEX_SIGN_KEY:
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  # --cache-mb and --memory-mb, and a margin.
  mem_limit: 1g
  # Must exceed --drain-ms plus --grace-ms.
  stop_grace_period: 30s
  restart: unless-stopped

services:
  # nginx.conf names each replica.
  celltex-1: *replica
  celltex-2: *replica
  celltex-3: *replica

  nginx:
    image: nginx:stable
    ports: ["8080:8080"]
    volumes: ["./nginx.conf:/celltex.conf:ro"]
    # nginx would not start with a `listen` line for IPv6 on a kernel that has none.
    command:
      - sh
      - -c
      - |
        cp /celltex.conf /etc/nginx/conf.d/default.conf
        [ -e /proc/net/if_inet6 ] || sed -i '/listen .::/d' /etc/nginx/conf.d/default.conf
        exec nginx -g 'daemon off;'
    depends_on:
      celltex-1: {condition: service_healthy}
      celltex-2: {condition: service_healthy}
      celltex-3: {condition: service_healthy}
    restart: unless-stopped
