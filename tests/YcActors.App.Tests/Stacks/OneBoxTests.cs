using System.Net;
using Microsoft.Extensions.DependencyInjection;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.App.Tests.Harness;
using YcActors.Yard.Routing;
using YcActors.Yard.Stacks;

namespace YcActors.App.Tests.Stacks;

/// <summary>Each box has one identity and one place, whatever is late or cut short.</summary>
[Trait("Runs", "long")]
public sealed class OneBoxTests
{
    [Fact]
    public async Task A_move_between_rows_that_a_death_cut_short_is_finished_after_the_restart()
    {
        await using var yard = await StackedYard.Open();
        yard.Clock.Advance(TimeSpan.FromSeconds(1));

        // The row stores the list, and nobody takes the news on to the other rows.
        var stock = new StockBlock("3B", [new Box("TOP", new(new("3B", 1), 1, 1), default)]);
        await yard.Services.GetRequiredService<Regions>().Rows.Request<Reply>(new ToRow(new AskRow("B", stock)));
        await yard.Stop();
        await yard.Start();

        await Eventually.Until(() => yard.Client.Get("/v1/blocks/3A/containers"), left => left.AsArray().Count == 5);
        Assert.Equal("Y-PORT-3B01A.1", await yard.PositionOf("TOP"));
    }

    [Fact]
    public async Task A_list_that_says_when_it_was_made_gives_way_to_newer_news_in_any_row()
    {
        await using var yard = await StackedYard.Open();
        var list = (await yard.Client.Get("/v1/blocks/3A/containers")).ToJsonString();
        var madeAt = yard.Clock.GetUtcNow().AddSeconds(1).ToOffset(TimeSpan.FromHours(8));
        yard.Clock.Advance(TimeSpan.FromMinutes(1));
        await yard.Client.Send("container.removed", new { containerId = "TOP" });
        await yard.Client.Send("container.placed", new { containerId = "SOON", position = "Y-PORT-3B01A.1" });

        var answer = await yard.Do($"PUT /v1/blocks/3A/containers?asOf={madeAt:O}", list);
        var unread = await yard.Ask("PUT /v1/blocks/3A/containers?asOf=today", list);

        Assert.Contains("and 1 more", (string?)Assert.Single(answer["warnings"]!.AsArray()));
        Assert.Equal((null, "Y-PORT-3B01A.1"), (await yard.PositionOf("TOP"), await yard.PositionOf("SOON")));
        Assert.Equal((HttpStatusCode.BadRequest, "asOf"), (unread.Status, (string?)unread.Body["field"]));
    }

    [Fact]
    public async Task Events_routes_and_the_history_know_a_box_by_any_spelling()
    {
        await using var yard = await StackedYard.Open();
        await yard.Client.Send("container.placed", new { containerId = "ABCU 100001-1", position = "Y-PORT-3B01A.1" });
        await yard.Do("PUT /v1/containers/abcu1000011", """{"position":"Y-PORT-3B03A.1"}""");
        Assert.Equal("Y-PORT-3B03A.1", await yard.PositionOf("abcu%20100001%201"));

        await yard.Pick("Abcu.100001.1");
        await yard.Client.Send("lift.completed", new { craneId = "YC2", jobId = "pick" });

        Assert.Empty((await yard.Client.Get("/v1/blocks/3B/containers")).AsArray());
        await Eventually.Until(
            () => yard.Client.Get("/v1/history/story?of=abcu%20100001-1"), story => $"{story}".Contains("pick"));
    }

    [Fact]
    public async Task A_yard_starts_again_after_a_long_box_was_dropped_at_a_blocks_last_slot()
    {
        await using var yard = await StackedYard.Open();
        await yard.Client.Send("job.announced", new { jobId = "J", kind = "drop", block = "3A", slot = 20, size = 40 });
        await yard.Client.Send("lift.completed", new { craneId = "YC1", jobId = "J" });

        await yard.Stop();
        await yard.Start();

        Assert.Equal(19, (int?)(await yard.Client.Get("/v1/containers/J"))["slot"]);
        Assert.Contains("'J' was put at a place that the terminal lacks", await Messages(yard.Client));
    }

    private static async Task<string> Messages(YardClient client) =>
        string.Join('\n', (await client.Get("/v1/alerts")).AsArray().Select(alert => (string?)alert!["message"]));
}
