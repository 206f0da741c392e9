using System.Diagnostics;
using System.Text.Json;
using Confluent.Kafka;
using Microsoft.Extensions.Logging;

namespace YcActors.Connectors.Kafka;

/// <summary>What one client's errors and statistics say of its connection and its backlog.</summary>
internal sealed class KafkaHealth(ILogger log)
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromSeconds(10), Patience = TimeSpan.FromSeconds(1);

    private readonly Dictionary<string, string> _readFaults = [];
    private long _faultedAt;
    private string? _cause;
    private bool _isConnected;

    /// <summary>Null while a broker answers, and until the first attempt has failed.</summary>
    public string? Trouble => _isConnected || _cause is null
        ? _readFaults.Values.FirstOrDefault()
        : $"There is no connection to Kafka: {_cause}";

    /// <summary>The client can do no more, and must be made anew.</summary>
    public Error? Fatal { get; private set; }

    /// <summary>The records in this client's partitions that have yet to be applied.</summary>
    public long Behind { get; private set; }

    public void Hear(LogMessage line) => log.Log(
        line.Facility == "OFFSET" ? LogLevel.Warning : LogLevel.Debug, "Kafka's client says: {Line}", line.Message);

    public void Hear(Error error)
    {
        Fatal = error.IsFatal ? error : Fatal;

        // This follows the error that has the cause.
        if (error.Code != ErrorCode.Local_AllBrokersDown || _cause is null)
            _cause = error.Reason.Split(" (after ")[0];
    }

    public void Hear(ConsumeException fault)
    {
        var topic = fault.ConsumerRecord?.Topic ?? "";
        _faultedAt = Stopwatch.GetTimestamp();
        _readFaults[topic] = fault.Error.Code == ErrorCode.UnknownTopicOrPart
            ? $"Kafka has no topic {topic}. Make it, or check its name."
            : $"Reading from Kafka fails: {fault.Error.Reason}";
    }

    /// <summary>
    /// The library says once that a topic cannot be read, and never that it can. Other faults it repeats.
    /// </summary>
    public void LookAgain(IClient consumer)
    {
        if (_readFaults.Count == 0 || !_isConnected || Stopwatch.GetElapsedTime(_faultedAt) < LookEvery)
            return;
        _faultedAt = Stopwatch.GetTimestamp();
        using var admin = new DependentAdminClientBuilder(consumer.Handle).Build();
        try
        {
            foreach (var topic in _readFaults.Keys.ToList())
            {
                if (topic == "" || admin.GetMetadata(topic, Patience).Topics is [{ Error.IsError: false }])
                    _readFaults.Remove(topic);
            }
        }
        catch (KafkaException)
        {
            // The next look will tell.
        }
    }

    public void HearStatistics(string json)
    {
        using var statistics = JsonDocument.Parse(json);
        _isConnected = Each(statistics.RootElement, "brokers").Any(broker =>
            broker.GetProperty("state").ValueEquals("UP") && !broker.GetProperty("source").ValueEquals("internal"));
        _cause = _isConnected ? null : _cause;
        Behind = Each(statistics.RootElement, "topics").SelectMany(topic => Each(topic, "partitions"))
            .Where(partition => partition.GetProperty("desired").GetBoolean()).Sum(BehindIn);
    }

    private static IEnumerable<JsonElement> Each(JsonElement parent, string name) =>
        parent.GetProperty(name).EnumerateObject().Select(member => member.Value);

    // An offset that is not known is negative.
    private static long BehindIn(JsonElement partition)
    {
        long Offset(string name) => partition.GetProperty($"{name}_offset").GetInt64();
        var reached = Math.Max(Math.Max(Offset("stored"), Offset("committed")), Offset("lo"));
        return Math.Max(0, Offset("ls") - Math.Max(0, reached));
    }
}
