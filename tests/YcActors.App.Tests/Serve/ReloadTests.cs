using System.Net;
using YcActors.App.Tests.Past;

namespace YcActors.App.Tests.Serve;

public sealed class ReloadTests
{
    private const string Reload = "/v1/terminal/reload";

    // Row A gets a block before its first, so all its rail slots change. Row B gives way to row C.
    private const string Changed = """
        {"name":"Remembered <terminal>", "gates":[{"id":"north","lat":1.26,"lon":103.8}], "serviceSeconds":100,
         "rows":[{"id":"A","blocks":[{"id":"A0","slots":10},{"id":"A1","slots":36}]},
                 {"id":"C","blocks":[{"id":"C1","slots":20}]}],
         "cranes":[{"id":"YC1","block":"A1","slot":1},{"id":"YC3","block":"C1","slot":1}]}
        """;

    [Fact]
    public async Task A_new_file_is_refused_whole_or_applied_whole_while_events_keep_coming()
    {
        await using var yard = await RememberedYard.Open();
        Task Write(string file) => File.WriteAllTextAsync(yard.Node!.TerminalPath, file);
        await yard.Arrive("kept", 20);
        await yard.Arrive("in-the-way", 5, "B1");
        await yard.Client.ToldToServe("YC1", "kept");
        Assert.Empty((await yard.Post(Reload))["changes"]!.AsArray());

        await Write(Changed.Replace("20}", "-1}"));
        Assert.Contains("slots", (string?)(await yard.Post(Reload, HttpStatusCode.BadRequest))["detail"]);
        await Write(Changed);
        Assert.Contains("(in-the-way)", (string?)(await yard.Post(Reload, HttpStatusCode.Conflict))["detail"]);
        Assert.Equal(["YC1", "YC2"], await yard.Lines("/v1/cranes", "id"));

        await yard.Post("/v1/jobs/in-the-way/cancel");
        var (reload, sent) = (yard.Post(Reload), 0);
        while (!reload.IsCompleted)
            await yard.Client.Send("job.announced", new { jobId = $"J{sent++}", block = "A1", slot = 3 });

        string[] changes =
        [
            "rows[A].blocks[A0] was added", "rows[B] was removed", "rows[C] was added",
            "cranes[YC2] was removed", "cranes[YC3] was added", "serviceSeconds was set to 100",
        ];
        Assert.Equal(changes, (await reload)["changes"]!.AsArray().GetValues<string>());
        Assert.Equal(["YC1", "YC3"], await yard.Lines("/v1/cranes", "id"));
        Assert.Equal(sent + 1, (await yard.Lines("/v1/jobs?limit=10000", "id")).Length);
        var told = (await yard.Client.ToldToServe("YC1", "kept"))["instruction"]!;
        Assert.Equal("A1 20", $"{told["block"]} {told["slot"]}");

        await yard.Arrive("new", 7, "C1");
        await yard.Client.ToldToServe("YC3", "new");
        await using var stream = yard.Client.Stream().GetAsyncEnumerator();
        Assert.True(await stream.MoveNextAsync());
        var state = stream.Current.Data;
        Assert.Equal(["YC1", "YC3"], state["cranes"]!.AsArray().Select(crane => (string?)crane!["id"]));
        await yard.Post("/v1/zones/replan");
        Assert.Contains(await yard.Lines("/v1/history/events", "what"), what => what.Contains("rows[C] was added"));
    }
}
