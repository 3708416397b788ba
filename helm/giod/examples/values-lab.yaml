# A lab where disks and serial adapters come and go. A udev rule on each host gives them to the system group 901.
mode: daemonSet
nodeSelector:
  giod.dev/devices: "true"
database:
  secretName: giod-database-app
  sslMode: verify-full
  caSecretName: giod-database-ca
devices:
  privileged: true
  groups: [901]
  smart: true
  allowedPaths: [/dev/sd*, /dev/ttyUSB*]
inventory:
  pools:
    - name: cards
      cleanup: zero
  devices:
    - name: card-1
      node: lab-1
      driver: disk
      pool: cards
      config:
        path: /dev/disk/by-id/usb-Generic_SD_Reader_0001-0:0
        acceptMediaChange: true
      labels:
        board: rpi4
ingress:
  enabled: true
  className: nginx
  host: giod.example.com
  tlsSecretName: giod-tls
networkPolicy:
  enabled: true
  from:
    - namespaceSelector:
        matchExpressions:
          - {key: kubernetes.io/metadata.name, operator: In, values: [ingress-nginx, monitoring]}
  egress:
    - to:
        - podSelector:
            matchLabels:
              cnpg.io/cluster: giod-database
      ports:
        - port: 5432
serviceMonitor:
  enabled: true
  tokenSecretName: giod-metrics
prometheusRule:
  enabled: true
