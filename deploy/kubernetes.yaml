# Three nodes. PostgreSQL, the ConfigMap yc-terminal and the Secrets yc and yc-cluster are yours to make.
# See docs/deployment.md.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: yc
spec:
  replicas: 3
  serviceName: yc-nodes
  # An upgrade to a new stored format needs both: a deleted pod comes back at once, and in the new release, even while
  # the other new pods are not ready.
  podManagementPolicy: Parallel
  updateStrategy:
    type: RollingUpdate
    rollingUpdate: {partition: 0}
  minReadySeconds: 10
  selector:
    matchLabels: {app: yc}
  template:
    metadata:
      labels: {app: yc}
    spec:
      # Kubernetes would otherwise add variables such as YC_PORT for the Service yc.
      enableServiceLinks: false
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 90
      securityContext:
        runAsNonRoot: true
        fsGroup: 1654
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: DoNotSchedule
          labelSelector:
            matchLabels: {app: yc}
      containers:
        - name: yc
          image: ycactors:0.3.0
          args: [serve]
          env:
            - name: POD_NAME
              valueFrom:
                fieldRef: {fieldPath: metadata.name}
            - {name: YC_TERMINAL, value: /config/terminal.json}
            - {name: YC_URLS, value: "http://0.0.0.0:5080"}
            - {name: YC_CLUSTER_ADDRESS, value: "$(POD_NAME).yc-nodes:4053"}
            - {name: YC_CLUSTER_LISTEN, value: "0.0.0.0:4053"}
            - {name: YC_CLUSTER_CERTIFICATE, value: /certificates/node.pem}
            - {name: YC_CLUSTER_KEY, value: /certificates/node.key}
            - {name: YC_CLUSTER_AUTHORITY, value: /certificates/authority.pem}
            - {name: YC_LOG_FORMAT, value: json}
            # A node shows its intermediate certificates only if it can write here.
            - {name: HOME, value: /tmp/}
          envFrom:
            - secretRef: {name: yc}
          ports:
            - {name: http, containerPort: 5080}
            - {name: cluster, containerPort: 4053}
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 2
          lifecycle:
            # The Service stops sending requests here before the node stops taking them.
            preStop:
              exec: {command: [sleep, "5"]}
          # There is no limit on CPU, because a throttled node misses its heartbeats.
          resources:
            requests: {cpu: "2", memory: 1Gi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: terminal, mountPath: /config, readOnly: true}
            - {name: certificates, mountPath: /certificates, readOnly: true}
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: terminal
          configMap: {name: yc-terminal}
        - name: certificates
          secret: {secretName: yc-cluster}
        - name: scratch
          emptyDir: {}
---
# Gives each node a name, which must resolve before the node is ready.
apiVersion: v1
kind: Service
metadata:
  name: yc-nodes
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: {app: yc}
  ports:
    - {name: cluster, port: 4053, targetPort: cluster}
---
apiVersion: v1
kind: Service
metadata:
  name: yc
spec:
  selector: {app: yc}
  ports:
    - {name: http, port: 5080, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: yc
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: yc}
