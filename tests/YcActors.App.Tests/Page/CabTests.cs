using System.Collections.Concurrent;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace YcActors.App.Tests.Page;

[Collection(nameof(Chromium))]
[Trait("Runs", "long")]
public sealed class CabTests(Chromium chromium)
{
    [SkippableFact]
    public async Task A_driver_serves_one_job_and_puts_another_aside()
    {
        await using var tab = await Tab.Open(chromium);
        var (move, afterwards) = (tab.Region("Next move"), tab.Page.Locator(".afterwards strong"));
        await tab.Yard.Arrive("one", "A1", 3, containerId: "MSKU1234565");
        await tab.Yard.Arrive("two", "A1", 12);
        await tab.Yard.Arrive("three", "A1", 30);
        await tab.Visit("#driver=");
        await tab.Page.GetByRole(AriaRole.Link, new() { Name = "YC1" }).ClickAsync();

        await Expect(move).ToContainTextAsync("Next lift at A1/3");
        await Expect(move).ToContainTextAsync("13 m up the row from A1/1");
        await Expect(move).ToContainTextAsync("MSKU1234565");
        await Expect(afterwards).ToHaveTextAsync(["A1/12", "A1/30"]);
        await Expect(tab.Button("Done")).ToBeDisabledAsync();

        await tab.Button("Start").ClickAsync();
        await Expect(move).ToContainTextAsync("Lifting at A1/3");
        await tab.Button("Done").ClickAsync();
        await Expect(move).ToContainTextAsync("Next lift at A1/12");
        Assert.Equal("done", (string?)(await tab.Yard.Client.Job("one"))["state"]);

        await tab.Button("Can’t do").ClickAsync();
        await tab.Button("Put it aside").ClickAsync();
        await Expect(move).ToContainTextAsync("Next lift at A1/30");
        await Expect(afterwards).ToHaveTextAsync(["–", "–"]);
        Assert.Equal("heldOff", (string?)(await tab.Yard.Client.Job("two"))["deferred"]);
    }

    [SkippableFact]
    public async Task A_driver_who_makes_way_or_says_where_they_stopped_frees_the_rail()
    {
        await using var tab = await Tab.Open(chromium);
        await tab.Yard.Client.Send("crane.moved", new { craneId = "YC2", block = "B1", slot = 68 });
        await tab.Yard.Arrive("job", "B1", 2);
        await tab.Yard.Client.ToldToServe("YC2", "job");
        await tab.Yard.Do("POST /v1/jobs/job/cancel");
        await tab.Visit("#driver=YC2");

        await Expect(tab.Region("Next move")).ToContainTextAsync("Stand still");
        await tab.Page.GetByLabel("Slot").FillAsync("3");
        await tab.Button("I have stopped here").ClickAsync();
        await tab.Yard.Client.CraneOnce("YC2", crane => crane["claim"]!.ToJsonString() == """{"from":{"block":"B1","slot":3},"to":{"block":"B1","slot":3}}""");

        // Only YC2 can reach slot 4, and YC3 stands too near it.
        await tab.Yard.Client.Send("crane.moved", new { craneId = "YC3", block = "B1", slot = 7 });
        await tab.Yard.Arrive("beside", "B1", 4);
        await tab.Visit("#driver=YC3");
        await tab.Shows("Make way for crane 'YC2'");
        await tab.Button("I am at B1/8").ClickAsync();
        await tab.Yard.Client.ToldToServe("YC2", "beside");
    }

    [SkippableFact]
    public async Task A_report_whose_answer_is_lost_is_sent_again_under_the_same_id()
    {
        await using var tab = await Tab.Open(chromium);
        await tab.Yard.Arrive("job", "A1", 3);
        await tab.Yard.Client.Send("lift.started", new { craneId = "YC1", jobId = "job" });
        ConcurrentQueue<string?> sent = [];
        await tab.Page.RouteAsync("**/v1/events", route =>
        {
            sent.Enqueue(route.Request.PostData);
            return sent.Count == 1 ? route.AbortAsync() : route.ContinueAsync();
        });
        await tab.Visit("#driver=YC1");

        await tab.Button("Done").ClickAsync();

        await Eventually.Until(() => tab.Yard.Client.Job("job"), job => (string?)job["state"] == "done");
        Assert.Equal([sent.First(), sent.First()], sent);
    }
}
