using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Nodes;
using Confluent.Kafka;
using YcActors.App.Cli;
using YcActors.App.Tests.Kafka;

namespace YcActors.Benchmarks.Load;

/// <summary>
/// The same events into one node, from Kafka and over HTTP in turn, and a job behind a backlog of fixes.
/// </summary>
internal static class KafkaBenchmark
{
    private const int Jobs = 1000, Events = 20_000, Fixes = 200_000;

    public static async Task Run(int rounds)
    {
        var yard = new LoadYard(cranes: 100);
        using var kafka = new KafkaCluster();
        using var producer = new ProducerBuilder<string, byte[]>(
            [new("bootstrap.servers", kafka.Brokers), new("compression.type", "zstd")]).Build();
        using var server = new Server(yard, flags: ["--kafka", kafka.Brokers]);
        using var sender = new Sender(await server.Url);
        var visits =
            Enumerable.Range(0, Jobs).Select(at => new Visit(yard, at % yard.Cranes, $"{at}", new(at))).ToList();
        await FromKafka([.. visits.Select(visit => (visit.JobId, visit.Announced(DateTimeOffset.UtcNow)))]);

        var table =
            new ResultTable("Round", "Kafka/s", "HTTP/s, 200 senders", "HTTP/s, batches of 500", "Of the better");
        foreach (var round in Enumerable.Range(0, rounds + 1))
        {
            var (single, batched) = (await OverHttp(senders: 200, batch: 1), await OverHttp(senders: 4, batch: 500));
            var streamed = Math.Round(Events / await FromKafka(Predictions()));
            if (round > 0)
                table.Add(round, streamed, single, batched, Math.Round(streamed / Math.Max(single, batched), 2));
        }

        Console.WriteLine(
            $"{Events:N0} predictions for {Jobs:N0} jobs, durable on SQLite, after a round of warming up.");
        table.WriteText(Console.Out);

        var old = DateTimeOffset.UtcNow.AddHours(-1);
        var backlog = Enumerable.Range(0, Fixes).Select(at => ($"{at % 64}", visits[at % Jobs].FixAt(500).At(old)));
        var seconds = await FromKafka([.. backlog, .. Predictions().Take(1)]);
        Console.WriteLine($"An event behind {Fixes:N0} old fixes waited as long as behind "
            + $"{seconds / await FromKafka(Predictions()) * Events:N0} predictions ({seconds:F1} s).");

        List<(string Key, LoadEvent Event)> Predictions() =>
        [
            .. from at in Enumerable.Range(0, Events)
               let job = visits[at % Jobs].JobId
               let now = DateTimeOffset.UtcNow
               let data = new { JobId = job, Arrival = now.AddSeconds(Random.Shared.Next(60, Visit.Seconds)) }
               select (job, new LoadEvent("yard.arrival.predicted", now, data)),
        ];

        async Task<double> OverHttp(int senders, int batch)
        {
            var batches = Predictions().Select(each => each.Event).Chunk(batch).ToList();
            var began = Stopwatch.GetTimestamp();
            await Parallel.ForEachAsync(
                batches, new ParallelOptions { MaxDegreeOfParallelism = senders }, (some, _) =>
                    new(sender.Deliver(some)));
            return Math.Round(Events / Stopwatch.GetElapsedTime(began).TotalSeconds);
        }

        // As with HTTP, the time includes the sending, on the same cores.
        async Task<double> FromKafka(List<(string Key, LoadEvent Event)> events)
        {
            var (wanted, began) = (await Accepted() + events.Count, Stopwatch.GetTimestamp());
            foreach (var some in events.Chunk(50_000))
            {
                await Task.WhenAll(some.Select(each => producer.ProduceAsync("yc.events", new()
                {
                    Key = each.Key,
                    Value = JsonSerializer.SerializeToUtf8Bytes(each.Event, JsonSerializerOptions.Web),
                })));
            }

            using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
            while (await Accepted() < wanted)
                await Task.Delay(20, patience.Token);
            return Stopwatch.GetElapsedTime(began).TotalSeconds;
        }

        async Task<long> Accepted() =>
            (long)(await sender.Http.GetFromJsonAsync<JsonArray>("/v1/sources"))![0]!["accepted"]!;
    }
}
