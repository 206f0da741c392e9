# For `promtool test rules`, beside a copy of alerts.yml.
rule_files: [alerts.yml]

tests:
  - name: A broker that was never reached alerts, and one that restarts does not
    interval: 1m
    input_series:
      - {series: 'yc_mqtt_connected{instance="never"}', values: "0x5"}
      - {series: 'yc_mqtt_connected{instance="restart"}', values: "1 0 1 1 1 1"}
    alert_rule_test:
      - {eval_time: 1m, alertname: YcBrokerAway, exp_alerts: [&away {
          exp_labels: {severity: critical, instance: never},
          exp_annotations: {
            summary: "never has no connection to the MQTT broker.",
            description: "No events come in through it, and no instructions go out. GET /v1/status gives the cause."}}]}
      - {eval_time: 2m, alertname: YcBrokerAway, exp_alerts: [*away]}

  - name: What only the publishing node sees alerts once, and small packets alone do not
    interval: 1m
    input_series:
      - {series: 'yc_mqtt_trouble{instance="a", kind="sessionLost"}', values: "1x10"}
      - {series: 'yc_mqtt_trouble{instance="b", kind="sessionLost"}', values: "0x10"}
      - {series: 'yc_mqtt_trouble{instance="a", kind="noAcknowledgements"}', values: "1x10"}
      - {series: 'yc_mqtt_trouble{instance="b", kind="noAcknowledgements"}', values: "1x10"}
      - {series: 'yc_mqtt_trouble{instance="a", kind="smallPackets"}', values: "1x10"}
    alert_rule_test:
      - eval_time: 1m
        alertname: YcBrokerLosesMessages
        exp_alerts:
          - exp_labels: {severity: critical, kind: sessionLost}
            exp_annotations:
              summary: "Messages are lost at the MQTT broker: sessionLost."
              description: "GET /v1/status says which, and gives the remedy."
      - eval_time: 5m
        alertname: YcBrokerLimited
        exp_alerts:
          - exp_labels: {severity: warning, kind: noAcknowledgements}
            exp_annotations:
              summary: "The MQTT broker's settings limit the dispatcher: noAcknowledgements."
              description: "GET /v1/status says what that costs, and gives the remedy."

  - name: A feed that stays silent over a restart alerts, and one that another node hears does not
    interval: 1m
    input_series:
      - {series: 'yc_feed_quiet{instance="a", feed="gates"}', values: "0 stale 0 1x10"}
      - {series: 'yc_feed_quiet{instance="a", feed="jobs"}', values: "1x13"}
      - {series: 'yc_feed_quiet{instance="b", feed="jobs"}', values: "0x13"}
    alert_rule_test:
      - {eval_time: 7m, alertname: YcFeedQuiet, exp_alerts: []}
      - eval_time: 8m
        alertname: YcFeedQuiet
        exp_alerts:
          - exp_labels: {severity: warning, feed: gates}
            exp_annotations:
              summary: "The feed of gates has fallen silent."
              description: "Unless the yard is closed, check the system that sends it."

  - name: A source that fails on the one node that reads it alerts
    interval: 1m
    input_series:
      - {series: 'yc_source_up{instance="a", source="work"}', values: "1 0x5"}
      - {series: 'yc_source_up{instance="b", source="work"}', values: "1x6"}
    alert_rule_test:
      - {eval_time: 1m, alertname: YcSourceDown, exp_alerts: []}
      - eval_time: 2m
        alertname: YcSourceDown
        exp_alerts:
          - exp_labels: {severity: critical, source: work}
            exp_annotations:
              summary: "The source work does not work."
              description: "GET /v1/sources gives the cause and the remedy."

  - name: Blocked jobs alert only once the shadow trial is over
    interval: 1m
    input_series:
      - {series: 'yc_open_jobs{instance="a", state="blocked"}', values: "3x40"}
      - {series: 'yc_shadow{instance="a"}', values: "1x19 0x20"}
    alert_rule_test:
      - {eval_time: 19m, alertname: YcJobsBlocked, exp_alerts: []}
      - eval_time: 36m
        alertname: YcJobsBlocked
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: "No crane can reach some jobs."
              description: "The control room says why. Resume a crane, or send one to that row."
