using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using YcActors.App.Tests.Harness;
using static YcActors.App.Tests.Harness.YardClient;

namespace YcActors.App.Tests.Api;

[Trait("Runs", "long")]
public sealed class MemoryTests : IDisposable
{
    private static readonly string Terminal = $$"""
        {"rows":[{"id":"A","start":{"lat":1.26,"lon":103.8},"blocks":[{{string.Join(',', Enumerable.Range(0, 400)
            .Select(block => $$"""{"id":"B{{block}}","slots":100}"""))}}]}],
         "cranes":[{"id":"YC1","block":"B0","slot":1}]}
        """;

    private readonly TempFolder _folder = new();

    [Fact]
    public async Task Past_the_limit_of_vehicles_only_those_with_a_job_are_followed()
    {
        // One is the nameless vehicle with which a node warms up.
        await using var node = await TestNode.Start(Terminal, mostVehicles: 4);
        static JsonObject Fix(string vehicleId) =>
            Event("vehicle.located", new { vehicleId, lat = 1.262, lon = 103.8 });
        await node.Client.Statuses(new JsonArray(Fix("a"), Fix("b"), Fix("c")));

        var past = await node.Client.Statuses(new JsonArray(Fix("d"), Fix("e")));
        using var alone = await node.Client.Post(Fix("real"));
        await node.Client.Send("job.announced", new { jobId = "J", vehicleId = "real", block = "B0", slot = 5 });
        var withJob = await node.Client.Statuses(Fix("real"));

        Assert.Equal(["rejected", "rejected", "accepted"], [.. past, .. withJob]);
        Assert.Equal(HttpStatusCode.Conflict, alone.StatusCode);
        Assert.Equal("gps", (string?)(await node.Client.Job("J"))["arrivalSource"]);
        const string staying = "vehicle- vehicle-a vehicle-b vehicle-c vehicle-real";
        await Eventually.Until(() => node.Running("vehicle"), ids => ids == staying);
    }

    [Fact]
    public async Task Many_large_bodies_at_once_are_answered_or_told_to_wait()
    {
        using var yc = Serve(heapMebibytes: 384);
        using var client = await yc.Connect();
        var zeros = Encoding.ASCII.GetBytes($"[[{string.Concat(Enumerable.Repeat("0,", 2_000_000))}0]]");

        var statuses = await Task.WhenAll(Enumerable.Range(0, 100).Select(async _ =>
        {
            using var request = new HttpRequestMessage(HttpMethod.Post, "/v1/events");
            request.Content = new ByteArrayContent(zeros);
            using var response = await client.Http.SendAsync(request);
            return response.StatusCode;
        }));

        Assert.Equal([HttpStatusCode.OK], statuses.Except([HttpStatusCode.TooManyRequests]));
        await client.Send("job.announced", new { jobId = "J", block = "B0", slot = 5 });
    }

    [Fact]
    public async Task A_node_whose_memory_is_full_takes_no_more_but_finishes_its_jobs_and_starts_again()
    {
        var (block, status) = (0, HttpStatusCode.OK);
        using (var yc = Serve(heapMebibytes: 160))
        {
            using var client = await yc.Connect();
            await client.Send("job.announced", new { jobId = "J", block = "B0", slot = 5 });
            for (; status == HttpStatusCode.OK; block++)
            {
                var boxes = Enumerable.Range(0, 2000)
                    .Select(box => $"{block}-{box},{1 + (box % 100)},{1 + (box / 100)},1");
                using var list = new StringContent(string.Join('\n', boxes.Prepend("container,slot,stack,tier")));
                using var response = await client.Http.PutAsync($"/v1/blocks/B{block}/containers", list);
                status = response.StatusCode;
            }

            Assert.Equal(HttpStatusCode.Conflict, status);
            await client.Send("container.placed", new { containerId = "0-1999", block = "B0", slot = 1, stack = 30 });
            await client.Send("lift.completed", new { jobId = "J", craneId = "YC1" });
        }

        using var again = Serve(heapMebibytes: 160);
        using var reader = await again.Connect();
        Assert.Equal(block - 1, (await reader.Get("/v1/blocks")).AsArray().Count);
    }

    public void Dispose() => _folder.Dispose();

    private YcProcess Serve(long heapMebibytes) => new(
        [
            "serve", "--terminal", _folder.Write("terminal.json", Terminal), "--data", _folder.Root,
            "--urls", "http://127.0.0.1:0",
        ],
        new Dictionary<string, string> { ["DOTNET_GCHeapHardLimit"] = $"0x{heapMebibytes << 20:X}" });
}
