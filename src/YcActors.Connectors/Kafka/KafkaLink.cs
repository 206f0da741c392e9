using Confluent.Kafka;
using YcActors.Formats;

namespace YcActors.Connectors.Kafka;

/// <summary>How to reach Kafka, and what our topics are called.</summary>
/// <param name="properties">The user's settings for librdkafka, which may hold secrets.</param>
internal sealed class KafkaLink(string brokers, string prefix, IReadOnlyDictionary<string, string> properties)
{
    /// <summary>The settings that keep events from being lost, which the user cannot change.</summary>
    public static readonly string[] Fixed =
    [
        "enable.auto.offset.store", "enable.auto.commit", "acks", "request.required.acks", "statistics.interval.ms",
        "transactional.id", "enable.partition.eof",
    ];

    private static readonly Dictionary<string, string> OfBoth = new()
    {
        ["client.id"] = "yc",
        ["statistics.interval.ms"] = "1000",
        ["reconnect.backoff.max.ms"] = "2000",

        // A topic that is made after we start is found this soon.
        ["topic.metadata.refresh.interval.ms"] = "10000",
        ["socket.keepalive.enable"] = "true",
        ["socket.nagle.disable"] = "true",
        ["enable.metrics.push"] = "false",
    };

    private static readonly Dictionary<string, string> OfConsumers = new()
    {
        ["auto.offset.reset"] = "earliest",

        // The library commits in the background, but only the offsets that we have given it after their write.
        ["enable.auto.offset.store"] = "false",
        ["auto.commit.interval.ms"] = "1000",

        // The least that brokers allow. A dead node's partitions wait this long for the others.
        ["session.timeout.ms"] = "6000",
        ["heartbeat.interval.ms"] = "1000",

        // A node that cannot store anything for this long gives its partitions up.
        ["max.poll.interval.ms"] = "60000",
        ["queued.max.messages.kbytes"] = "8192",
        ["fetch.queue.backoff.ms"] = "10",
        ["fetch.wait.max.ms"] = "100",
    };

    private static readonly Dictionary<string, string> OfProducers = new()
    {
        ["enable.idempotence"] = "true",

        // An instruction that has waited longer is better replaced by the latest.
        ["message.timeout.ms"] = "5000",

        // As Java's clients do, so that a key has the same partition whoever writes it.
        ["partitioner"] = "murmur2_random",
    };

    public string Brokers => brokers;

    public string Events => $"{prefix}.events";

    public string Instructions => $"{prefix}.instructions";

    public string Rejected => $"{prefix}.rejected";

    /// <summary>Has the library judge the settings, without connecting.</summary>
    /// <exception cref="BadInputException">It refuses them, or cannot be loaded.</exception>
    public static void Check(IEnumerable<KeyValuePair<string, string>> properties)
    {
        try
        {
            new ProducerBuilder<Null, Null>(properties).SetLogHandler((_, _) => { }).Build().Dispose();
        }
        catch (Exception fault) when (fault is ArgumentException or InvalidOperationException or KafkaException)
        {
            throw new BadInputException($"{fault.Message.TrimEnd('.')}. Use librdkafka's settings, as kcat does.");
        }
        catch (DllNotFoundException)
        {
            throw new BadInputException("Kafka's client runs only on 64-bit Windows, macOS, and Linux with glibc.");
        }
    }

    /// <param name="source">Each has a group of its own, so that two can read one topic, and neither waits.</param>
    public ConsumerBuilder<byte[]?, byte[]?> Consumer(string? source, KafkaHealth health)
    {
        var settings = Settings(OfConsumers);
        var group = settings.GetValueOrDefault("group.id", prefix);
        settings["group.id"] = source is null ? group : $"{group}.{source}";
        return new ConsumerBuilder<byte[]?, byte[]?>(settings)
            .SetLogHandler((_, line) => health.Hear(line))
            .SetErrorHandler((_, error) => health.Hear(error))
            .SetStatisticsHandler((_, json) => health.HearStatistics(json));
    }

    public IProducer<string?, byte[]?> Producer(KafkaHealth health) =>
        new ProducerBuilder<string?, byte[]?>(Settings(OfProducers))
            .SetLogHandler((_, line) => health.Hear(line))
            .SetErrorHandler((_, error) => health.Hear(error))
            .SetStatisticsHandler((_, json) => health.HearStatistics(json))
            .Build();

    private Dictionary<string, string> Settings(Dictionary<string, string> usual) =>
        properties.Concat(usual).Concat(OfBoth).Prepend(new("bootstrap.servers", brokers))
            .DistinctBy(setting => setting.Key).ToDictionary();
}
