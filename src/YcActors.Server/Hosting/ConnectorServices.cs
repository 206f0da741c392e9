using System.Collections.Immutable;
using System.Text.Json;
using YcActors.Actors.Hosting;
using YcActors.Connectors.Ingest;
using YcActors.Connectors.Kafka;
using YcActors.Connectors.Mqtt;
using YcActors.Connectors.Sources;
using YcActors.Formats;
using YcActors.Formats.Sources;
using YcActors.Server.Api;
using YcActors.Server.Api.Cranes;
using YcActors.Server.Settings;
using static Microsoft.Extensions.DependencyInjection.ActivatorUtilities;

namespace YcActors.Server.Hosting;

/// <summary>The brokers and the sources, as far as the settings ask for them.</summary>
internal static class ConnectorServices
{
    private static readonly CranePayloads AsInTheApi = new(
        (terminal, crane) => Json(InstructionView.Of(terminal, terminal.FindRow(crane.Row)!, crane)),
        news => Json(PlanView.Of(news)));

    /// <summary>Reads and checks the settings at once, and gives the step that adds the services.</summary>
    public static Action<IServiceCollection> From(SettingValues values)
    {
        var sources = values.IsGiven(ServeSettings.Sources) ? values.Get(ServeSettings.Sources) : [];
        Require<KafkaInlet>(sources, values, KafkaSettings.Brokers);
        Require<MqttInlet>(sources, values, MqttSettings.Url);
        var kafka = values.IsGiven(KafkaSettings.Brokers) ? KafkaSettings.LinkIn(values) : null;
        var broker = values.IsGiven(MqttSettings.Url) ? MqttSettings.BrokerIn(values) : null;
        return services =>
        {
            services.AddSingleton(AsInTheApi).AddSingleton<Leadership>()
                .AddSingleton(node => CreateInstance<LiveSources>(node, sources))
                .AddHostedService(node => new Duties(
                    node.GetRequiredService<Dispatcher>(), [.. Folders(node), .. kafka?.Duties(node) ?? []]));
            if (broker is not null)
            {
                services.AddSingleton(broker).AddSingleton(MqttSettings.TopicsIn(values)).AddSingleton<MqttIntake>()
                    .AddSingleton<MqttOutput>().AddSingleton<LeftoverSearch>().AddHostedService<MqttBridge>();
            }
        };
    }

    private static void Require<T>(ImmutableArray<Source> sources, SettingValues values, Setting broker)
    {
        if (!values.IsGiven(broker) && sources.FirstOrDefault(source => source.Inlet is T) is { } source)
            throw new BadInputException($"The source \"{source.Id}\" needs a broker. Add {broker.Flag}.");
    }

    private static IEnumerable<Func<CancellationToken, Task>> Folders(IServiceProvider node) =>
        node.GetRequiredService<LiveSources>().By<FolderInlet>().Select(folder =>
            (Func<CancellationToken, Task>)CreateInstance<FolderIntake>(node, folder.Live, folder.Inlet).Run);

    private static IEnumerable<Func<CancellationToken, Task>> Duties(this KafkaLink link, IServiceProvider node)
    {
        var sources = node.GetRequiredService<LiveSources>();
        yield return CreateInstance<KafkaOutput>(node, link, sources.ReportOn(link.Instructions, "kafka")).Run;
        yield return CreateInstance<KafkaIntake>(
            node, link, new KafkaFeed([link.Events], sources.ReportOn(link.Events, "kafka"))).Run;
        foreach (var (live, inlet) in sources.By<KafkaInlet>())
            yield return CreateInstance<KafkaIntake>(node, link, new KafkaFeed(inlet.Topics, live.Report, live)).Run;
    }

    private static byte[] Json(object? view) =>
        view is null ? [] : JsonSerializer.SerializeToUtf8Bytes(view, ApiJson.Options);
}
