using System.Diagnostics;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using Confluent.Kafka;
using YcActors.App.Tests.Mqtt;

namespace YcActors.App.Tests.Kafka;

/// <summary>
/// librdkafka's test cluster on loopback ports. The other side is <c>kcat</c>, with its own librdkafka.
/// </summary>
internal sealed class KafkaCluster : IDisposable
{
    private static readonly string[] Reading =
        ["-e", "-q", "-J", "-X", "fetch.wait.max.ms=20", "-X", "allow.auto.create.topics=true"];

    private readonly IProducer<Null, Null> _host;
    private readonly nint _library, _cluster;
    private readonly int _size;

    public KafkaCluster(int brokers = 3)
    {
        Mosquitto.Tool("kcat");
        _size = brokers;
        _host = new ProducerBuilder<Null, Null>([new("test.mock.num.brokers", $"{brokers}")])
            .SetLogHandler((_, _) => { }).Build();

        // Confluent's package picks one of several builds, and has no names for these functions.
        using var process = Process.GetCurrentProcess();
        _library = NativeLibrary.Load(process.Modules.Cast<ProcessModule>()
            .First(module => module.ModuleName.Contains("librdkafka", StringComparison.Ordinal)).FileName);
        var handle = (SafeHandle)typeof(Handle)
            .GetProperty("LibrdkafkaHandle", BindingFlags.NonPublic | BindingFlags.Instance)!.GetValue(_host.Handle)!;
        _cluster = Call("rd_kafka_handle_mock_cluster", handle.DangerousGetHandle());
        Brokers = Marshal.PtrToStringUTF8(Call("rd_kafka_mock_cluster_bootstraps", _cluster))!;
        Call("rd_kafka_mock_group_initial_rebalance_delay_ms", _cluster, 100);
    }

    private delegate nint Function(nint first, int second);

    public string Brokers { get; }

    public void SetDown(bool isDown)
    {
        foreach (var broker in Enumerable.Range(1, _size))
            Call(isDown ? "rd_kafka_mock_broker_set_down" : "rd_kafka_mock_broker_set_up", _cluster, broker);
    }

    /// <summary>All in one partition. An empty value is a tombstone.</summary>
    public Task Produce(string topic, IEnumerable<object> values, params string[] flags) =>
        ProduceKeyed(topic, values.Select(value => ("key", value)), flags);

    public Task ProduceKeyed(string topic, IEnumerable<(string Key, object Value)> records, params string[] flags) =>
        Kcat(["-P", "-t", topic, "-K", "\t", "-Z", .. flags], string.Concat(
            records.Select(each => $"{each.Key}\t{(each.Value as JsonNode)?.ToJsonString() ?? each.Value}\n")));

    /// <summary>All that the topic holds. A tombstone's value is null.</summary>
    public async Task<List<(string? Key, JsonNode? Value)>> Read(string topic) =>
    [
        .. from line in (await Kcat(["-C", "-t", topic, .. Reading])).Split('\n')
           where line != ""
           let record = JsonNode.Parse(line)!
           select ((string?)record["key"], (string?)record["payload"] is { } value ? JsonNode.Parse(value) : null),
    ];

    /// <summary>The sum of the offsets that a group has committed.</summary>
    public long Committed(string group, string topic)
    {
        var settings = new ConsumerConfig { BootstrapServers = Brokers, GroupId = group };
        using var consumer = new ConsumerBuilder<Null, Null>(settings).Build();
        var partitions = Enumerable.Range(0, 4).Select(at => new TopicPartition(topic, at));
        return consumer.Committed(partitions, Eventually.Patience).Sum(each => Math.Max(0, each.Offset.Value));
    }

    public void Dispose() => _host.Dispose();

    private nint Call(string name, nint first, int second = 0) =>
        Marshal.GetDelegateForFunctionPointer<Function>(NativeLibrary.GetExport(_library, name))(first, second);

    private async Task<string> Kcat(string[] arguments, string input = "")
    {
        using var kcat = Process.Start(new ProcessStartInfo("kcat", ["-b", Brokers, .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        var run = await Cli.CommandRun.Of(kcat, input);
        Assert.True(run.ExitCode == 0, run.Error);
        return run.Output;
    }
}
