using System.Diagnostics.Metrics;
using System.Text.Json;
using OpenTelemetry.Metrics;
using YcActors.Actors.Boards;
using YcActors.Actors.Feeds;
using YcActors.Actors.History;
using YcActors.Actors.Hosting;
using YcActors.Actors.Runtime;
using YcActors.Connectors.Mqtt;
using YcActors.Server.Api.Health;
using YcActors.Server.Api.Jobs;
using YcActors.Yard.Alerts;
using YcActors.Yard.Rows;

namespace YcActors.Server.Outputs;

/// <summary>Our meter and the runtime's, for Prometheus.</summary>
internal static class Metrics
{
    private static readonly JobViewState[] OpenStates = [JobViewState.Expected, JobViewState.Waiting, JobViewState.Blocked, JobViewState.Lifting];

    public static IServiceCollection AddPrometheus(this IServiceCollection services)
    {
        // Meters belong to the process, and tests run several nodes in one.
        var (ours, gauges) = (DispatchMetrics.Meter.Name, $"{DispatchMetrics.Meter.Name}.{Guid.NewGuid():N}");
        return services.AddOpenTelemetry().WithMetrics(metrics => metrics
            .AddMeter(ours, gauges, "System.Runtime")
            .AddView(instrument => instrument.Meter.Name.StartsWith(ours, StringComparison.Ordinal)
                ? new MetricStreamConfiguration { Name = $"yc_{instrument.Name}" }
                : null)
            .AddInstrumentation(provider => Gauges(
                new Meter(gauges),
                provider.GetRequiredService<Board>(),
                provider.GetRequiredService<DispatcherSettings>()))
            .AddInstrumentation(provider => NodeGauges(new Meter(gauges), provider))
        .AddPrometheusExporter(exporter =>
            {
                exporter.ScrapeResponseCacheDurationMilliseconds = 0;
                exporter.ScopeInfoEnabled = exporter.TargetInfoEnabled = false;
            })).Services;
    }

    // Every node sees the whole yard, so these are the same on each and must not be added up.
    private static Meter Gauges(Meter meter, Board board, DispatcherSettings settings)
    {
        meter.CreateObservableGauge("open_jobs", () => OpenJobs(board.Picture), description: "Open jobs in the whole yard, by state.");
        meter.CreateObservableGauge(
            "cranes_stopped", () => board.Picture.Rows.Values.Sum(row => row.Cranes.Count(crane => crane.Stopped)), description: "Cranes out of service in the whole yard.");
        meter.CreateObservableGauge(
            "alerts", () => Alerts(board.Picture, settings), description: "What needs a person now, by kind.");
        meter.CreateObservableGauge(
            "shadow", () => settings.Terminal.Dispatch.Shadow ? 1 : 0, description: "1 in shadow mode.");
        return meter;
    }

    // These are each node's own.
    private static Meter NodeGauges(Meter meter, IServiceProvider node)
    {
        void Gauge<T>(string name, string description, Func<T, int> read)
            where T : notnull =>
            meter.CreateObservableGauge(name, () => read(node.GetRequiredService<T>()), description: description);

        Gauge<Readiness>("ready", "1 while /readyz answers 200.", readiness => readiness.Objection is null ? 1 : 0);
        Gauge<Membership>("nodes_unreachable", "Nodes that this one cannot reach.", own => own.View.Unreachable.Length);
        Gauge<HistoryWriter>("history_unwritten", "Entries that wait for the history.", writer => writer.Unwritten);
        var (feeds, clock) = (node.GetRequiredService<FeedLog>(), node.GetRequiredService<DispatcherSettings>().Clock);
        meter.CreateObservableGauge(
            "feed_quiet",
            () => Flags("feed", feeds.At(clock.GetUtcNow()).Where(feed => feed.Quiet).Select(feed => feed.Name)),
            description: "1 for a feed that is in use, but has not been heard lately.");
        SourceGauges(meter, node.GetRequiredService<SourceLog>(), clock);
        if (node.GetService<Broker>() is null)
            return meter;

        Gauge<BrokerLog>(
            "mqtt_connected",
            "1 while this node is connected to the broker.",
            broker => broker.Own.Any(trouble => trouble.Kind == BrokerFault.Disconnected) ? 0 : 1);
        meter.CreateObservableGauge(
            "mqtt_trouble",
            () => Flags("kind", node.GetRequiredService<BrokerLog>().Own.Select(trouble => trouble.Kind)),
            description: "1 for each kind of trouble that this node has with the broker.");
        return meter;
    }

    private static void SourceGauges(Meter meter, SourceLog log, TimeProvider clock)
    {
        Func<IEnumerable<Measurement<double>>> Each(Func<SourceState, double> read) => () => log.Own.Select(source =>
            new Measurement<double>(read(source), KeyValuePair.Create<string, object?>("source", source.Id)));

        meter.CreateObservableGauge(
            "source_up", Each(source => source.Trouble is null ? 1 : 0), description: "1 while a source works.");
        meter.CreateObservableGauge(
            "source_waiting", Each(source => source.Waiting), description: "Records or files yet to be applied.");
        meter.CreateObservableGauge(
            "source_lag_seconds",
            Each(source => source.LagSeconds(clock.GetUtcNow())),
            description: "How long the oldest of those has waited.");
        meter.CreateObservableCounter(
            "source_accepted_total", Each(source => source.Accepted), description: "A source's events that applied.");
        meter.CreateObservableCounter(
            "source_rejected_total", Each(source => source.Rejected), description: "Its refused events and files.");
    }

    // Every value has its series from the start, since a rule cannot fire on one that is missing.
    private static IEnumerable<Measurement<int>> Flags<T>(string label, IEnumerable<T> raised)
        where T : struct, Enum
    {
        var set = raised.ToHashSet();
        return Enum.GetValues<T>().Select(value => new Measurement<int>(
            set.Contains(value) ? 1 : 0,
            KeyValuePair.Create<string, object?>(label, JsonNamingPolicy.CamelCase.ConvertName($"{value}"))));
    }

    private static IEnumerable<Measurement<int>> Alerts(YardPicture picture, DispatcherSettings settings)
    {
        var alerts = AlertRules.Of(picture.Terminal, picture.Rows.Values, settings.Clock.GetUtcNow()).ToList();
        return Enum.GetValues<AlertKind>().Select(kind => new Measurement<int>(
            alerts.Count(alert => alert.Kind == kind),
            KeyValuePair.Create<string, object?>("kind", JsonNamingPolicy.CamelCase.ConvertName(kind.ToString()))));
    }

    private static IEnumerable<Measurement<int>> OpenJobs(YardPicture picture)
    {
        var counts = YardJobs.OpenIn([.. picture.Rows.Values]).CountBy(JobView.StateOf).ToDictionary();
        return OpenStates.Select(state => new Measurement<int>(counts.GetValueOrDefault(state), KeyValuePair.Create<string, object?>("state", state.ToString().ToLowerInvariant())));
    }
}
