# Scrapes one node on this machine. For a cluster, list every node, and not the load balancer.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: yc
    static_configs:
      - targets: ["127.0.0.1:5080"]
    # Where keys are set, give the secret of one with the role viewer:
    # authorization: {credentials_file: /etc/prometheus/yc-key}
