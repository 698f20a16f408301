apiVersion: apps/v1
kind: Deployment
metadata:
  name: softsweep-worker
spec:
  replicas: 4
  selector:
    matchLabels: { app: softsweep-worker }
  template:
    metadata:
      labels: { app: softsweep-worker }
      annotations: { prometheus.io/scrape: 'true', prometheus.io/port: '9464' }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 30
      securityContext: { runAsNonRoot: true }
      containers:
        - name: worker
          image: softsweep
          # Keep the threads equal to the processors requested below.
          args: [worker, --threads, '4', --metrics-port, '9464', --metrics-host, 0.0.0.0]
          envFrom: [{ secretRef: { name: softsweep } }]
          ports: [{ name: metrics, containerPort: 9464 }]
          resources:
            requests: { cpu: '4', memory: 1Gi }
            limits: { memory: 4Gi }
          startupProbe: { httpGet: { path: /readyz, port: metrics }, failureThreshold: 30 }
          livenessProbe: { httpGet: { path: /healthz, port: metrics }, timeoutSeconds: 5 }
          readinessProbe: { httpGet: { path: /readyz, port: metrics }, timeoutSeconds: 5 }
          securityContext: { allowPrivilegeEscalation: false, readOnlyRootFilesystem: true }
