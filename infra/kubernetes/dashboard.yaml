apiVersion: apps/v1
kind: Deployment
metadata:
  name: softsweep-dashboard
spec:
  replicas: 1
  selector:
    matchLabels: { app: softsweep-dashboard }
  template:
    metadata:
      labels: { app: softsweep-dashboard }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext: { runAsNonRoot: true }
      containers:
        - name: dashboard
          image: softsweep
          args: [up, --no-worker, --host, 0.0.0.0, --port, '4870']
          envFrom: [{ secretRef: { name: softsweep } }]
          ports: [{ name: http, containerPort: 4870 }]
          resources:
            requests: { cpu: 500m, memory: 512Mi }
            limits: { memory: 2Gi }
          livenessProbe: { tcpSocket: { port: http }, initialDelaySeconds: 30 }
          readinessProbe: { httpGet: { path: /api/v1/health, port: http }, timeoutSeconds: 5 }
          securityContext: { allowPrivilegeEscalation: false }
---
apiVersion: v1
kind: Service
metadata:
  name: softsweep-dashboard
spec:
  selector: { app: softsweep-dashboard }
  ports: [{ name: http, port: 80, targetPort: http }]
