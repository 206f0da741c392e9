# Alert rules for a scrape job named yc. Adjust the thresholds of the yard's own figures to your terminal.
groups:
  - name: yc
    rules:
      - alert: YcNodeDown
        expr: up{job="yc"} == 0
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "Prometheus cannot reach {{ $labels.instance }}."
          description: "Start the node again, or mend the network to it."

      - alert: YcNoNodeReady
        expr: absent(yc_ready{job="yc"} == 1)
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: "No node is ready, so the cranes get no new instructions."
          description: "GET /readyz on a node gives the reason."

      - alert: YcNodeNotReady
        expr: yc_ready == 0
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} is not ready."
          description: "GET /readyz on it gives the reason."

      - alert: YcWritesFailing
        expr: increase(yc_writes_failed_total[2m]) > 0
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: "The database refuses the writes of {{ $labels.instance }}."
          description: "Make room on the database's disk, or see the node's log for the cause."

      - alert: YcNodeUnreachable
        expr: yc_nodes_unreachable > 0
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} cannot reach another node."
          description: "Check the network between the nodes."

      - alert: YcHistoryBehind
        expr: yc_history_unwritten > 1000
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} is behind with its history."
          description: "Nothing is lost. See the node's log for the cause."

      - alert: YcSlowAcknowledgements
        expr: histogram_quantile(0.99, sum by (le) (rate(yc_event_acknowledged_seconds_bucket[5m]))) > 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "One request in a hundred takes over a second to store."
          description: "Check the database's disk and the nodes' processors."

      - alert: YcEventsRejected
        expr: sum(rate(yc_events_total{status="rejected"}[10m])) / sum(rate(yc_events_total[10m])) > 0.05
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "Over 5% of the events are rejected."
          description: "The label field of yc_events_total says what is wrong with them."

      - alert: YcBrokerAway
        expr: yc_mqtt_connected == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} has no connection to the MQTT broker."
          description: "No events come in through it, and no instructions go out. GET /v1/status gives the cause."

      - alert: YcBrokerLosesMessages
        expr: max by (kind) (yc_mqtt_trouble{kind=~"unsteady|sessionLost|subscriptionRefused|publishRefused"}) == 1
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "Messages are lost at the MQTT broker: {{ $labels.kind }}."
          description: "GET /v1/status says which, and gives the remedy."

      # Take out a kind that you have chosen to live with.
      - alert: YcBrokerLimited
        expr: max by (kind) (yc_mqtt_trouble{kind=~"noRetain|noAcknowledgements|shortSession|noWildcards"}) == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The MQTT broker's settings limit the dispatcher: {{ $labels.kind }}."
          description: "GET /v1/status says what that costs, and gives the remedy."

      - alert: YcSourceDown
        expr: min by (source) (yc_source_up) == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "The source {{ $labels.source }} does not work."
          description: "GET /v1/sources gives the cause and the remedy."

      - alert: YcSourceBehind
        expr: max by (source) (yc_source_lag_seconds) > 60
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "The source {{ $labels.source }} is over a minute behind."
          description: "Nothing is lost. Check the database, or a file that is never finished."

      - alert: YcSourceRefuses
        expr: sum by (source) (increase(yc_source_rejected_total[15m])) > 0
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "The source {{ $labels.source }} keeps refusing messages."
          description: "The control room lists the latest, with their causes."

      - alert: YcFeedQuiet
        expr: min by (feed) (yc_feed_quiet) == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The feed of {{ $labels.feed }} has fallen silent."
          description: "Unless the yard is closed, check the system that sends it."

      - alert: YcPersonNeeded
        expr: max by (kind) (yc_alerts) > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "An alert of the kind {{ $labels.kind }} has waited ten minutes for a person."
          description: "The control room lists it, with its remedies."

      # In shadow mode a crane is known only where it last lifted, so a row may well seem to have none.
      - alert: YcJobsBlocked
        expr: max(yc_open_jobs{state="blocked"} unless on () yc_shadow == 1) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "No crane can reach some jobs."
          description: "The control room says why. Resume a crane, or send one to that row."

      - alert: YcLongWaits
        expr: sum(rate(yc_vehicle_wait_seconds_sum[30m])) / sum(rate(yc_vehicle_wait_seconds_count[30m])) > 600
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "Trucks wait over ten minutes on average."
          description: "See in the control room which rows need another crane."
