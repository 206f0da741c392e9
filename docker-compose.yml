# Three nodes, PostgreSQL, Mosquitto and simulated traffic on one machine. See docs/deployment.md.
#   deploy/make-secrets
#   docker compose up --build

x-settings: &settings
  YC_TERMINAL: /config/terminal.json
  YC_URLS: http://0.0.0.0:5080
  YC_API_KEYS: operator:operator:${OPERATOR_KEY:?run deploy/make-secrets first},feed:feed:${FEED_KEY:?}
  YC_DATABASE: Host=postgres;Port=5432;Database=yard;Username=yc
  PGPASSWORD: ${DATABASE_PASSWORD:?}
  YC_SEED_NODES: node1:4053,node2:4053,node3:4053
  YC_CLUSTER_CERTIFICATE: /run/secrets/node.pem
  YC_CLUSTER_KEY: /run/secrets/node.key
  YC_CLUSTER_AUTHORITY: /run/secrets/authority.pem
  YC_MQTT: mqtt://mosquitto:1883
  YC_MQTT_USERNAME: dispatcher
  YC_MQTT_PASSWORD: ${MQTT_DISPATCHER_PASSWORD:?}

x-tool: &tool
  build: {context: ., dockerfile: deploy/Dockerfile}
  volumes: ["./config:/config:ro"]
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  # A node that its cluster has put out exits, and rejoins when it is started again.
  restart: unless-stopped

x-node: &node
  <<: *tool
  command: [serve]
  secrets: [node.pem, node.key, authority.pem]
  stop_grace_period: 80s
  depends_on:
    postgres: {condition: service_healthy}
    mosquitto: {condition: service_started}

services:
  node1:
    <<: *node
    environment: {<<: *settings, YC_CLUSTER_ADDRESS: "node1:4053"}
    ports: ["127.0.0.1:5081:5080"]

  node2:
    <<: *node
    environment: {<<: *settings, YC_CLUSTER_ADDRESS: "node2:4053"}
    ports: ["127.0.0.1:5082:5080"]

  node3:
    <<: *node
    environment: {<<: *settings, YC_CLUSTER_ADDRESS: "node3:4053"}
    ports: ["127.0.0.1:5083:5080"]

  feed:
    <<: *tool
    command: [feed, --terminal, /config/terminal.json, --to, "http://node1:5080,http://node2:5080,http://node3:5080"]
    environment:
      YC_API_KEY: ${FEED_KEY:?}
    depends_on: [node1, node2, node3]

  postgres:
    image: postgres:15
    environment:
      POSTGRES_DB: yard
      POSTGRES_USER: yc
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD:?}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=yc, --dbname=yard]
      interval: 2s
      retries: 30
    restart: unless-stopped

  mosquitto:
    image: eclipse-mosquitto:2.0
    user: mosquitto
    command: [sh, /mosquitto/config/start]
    environment:
      MQTT_DISPATCHER_PASSWORD: ${MQTT_DISPATCHER_PASSWORD:?}
      MQTT_TERMINAL_PASSWORD: ${MQTT_TERMINAL_PASSWORD:?}
    volumes: ["./deploy/mosquitto:/mosquitto/config:ro", "broker:/mosquitto/data"]
    ports: ["127.0.0.1:1883:1883"]
    restart: unless-stopped

secrets:
  node.pem: {file: ./deploy/secrets/node.pem}
  node.key: {file: ./deploy/secrets/node.key}
  authority.pem: {file: ./deploy/secrets/authority.pem}

volumes:
  database:
  broker:
