using System.Text.Json;
using Confluent.Kafka;
using YcActors.Connectors.Ingest;
using YcActors.Connectors.Sources;

namespace YcActors.Connectors.Kafka;

/// <summary>Publishes refusals.</summary>
internal sealed class KafkaAnswers(KafkaLink link, SourceReport report, KafkaHealth health) : IDisposable
{
    private IProducer<string?, byte[]?>? _producer;
    private volatile bool _areTaken = true;

    /// <summary>
    /// Ends once the broker has them. Where it has refused the last, good records do not wait for that.
    /// </summary>
    public Task Publish(List<RejectedView> refusals)
    {
        var (waits, sent) = (_areTaken, Task.WhenAll(refusals.Select(Publish)));
        return waits ? sent : Task.CompletedTask;
    }

    public void Dispose() => _producer?.Dispose();

    private async Task Publish(RejectedView refusal)
    {
        try
        {
            var value = JsonSerializer.SerializeToUtf8Bytes(refusal, JsonSerializerOptions.Web);
            _producer ??= link.Producer(health);
            await _producer.ProduceAsync(link.Rejected, new() { Key = refusal.Source, Value = value });
            _areTaken = true;
        }
        catch (KafkaException fault)
        {
            if (_areTaken)
                report.Warn(link.Rejected, $"Refusals cannot be published: {health.Trouble ?? fault.Error.Reason}");
            _areTaken = false;
        }
    }
}
