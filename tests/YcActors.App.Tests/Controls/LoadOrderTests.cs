using System.Net;
using YcActors.App.Tests.Harness;

namespace YcActors.App.Tests.Controls;

public class LoadOrderTests
{
    [Fact]
    public async Task A_load_order_holds_across_cranes_and_rows_and_over_a_restart()
    {
        await using var yard = await ControlledYard.Open();
        await yard.Arrive("first", "B1", 1);
        await yard.Arrive("second", "B1", 72, after: "first");
        await yard.Arrive("third", "A1", 30, after: "second");
        await yard.Arrive("fourth", "A1", 1, after: "third");

        await yard.Client.ToldToServe("YC2", "first");
        await yard.Client.Send("lift.started", new { craneId = "YC2", jobId = "first" });
        Assert.Equal("it comes after job 'first'", (string?)(await yard.Client.Job("second"))["reason"]);
        Assert.Null((await yard.Client.Crane("YC3"))["instruction"]);

        await yard.Client.Send("lift.completed", new { craneId = "YC2", jobId = "first" });
        await yard.Client.ToldToServe("YC3", "second");
        await yard.Stop();
        await yard.Start();
        Assert.Equal("it comes after job 'second'", (string?)(await yard.Client.Job("third"))["reason"]);
        var ready = (await yard.Client.Crane("YC1"))["instruction"]!;
        Assert.Equal("move 30", $"{ready["kind"]} {ready["slot"]}");

        await yard.Client.Send("lift.completed", new { craneId = "YC3", jobId = "second" });
        await yard.Planned("YC1", "third", "fourth");
    }

    [Fact]
    public async Task A_cycle_through_two_rows_and_an_unknown_predecessor_are_refused()
    {
        await using var yard = await ControlledYard.Open();
        await yard.Arrive("a", "A1", 5);
        await yard.Arrive("b", "B1", 1, after: "a");
        await yard.Arrive("c", "A1", 6, after: "b");

        async Task<(HttpStatusCode, string?)> After(string after)
        {
            var (status, body) = await yard.Ask("POST /v1/events", YardClient.Event("job.announced", new { jobId = "a", block = "A1", slot = 5, after }).ToJsonString());
            return (status, (string?)body["detail"]);
        }

        Assert.Equal((HttpStatusCode.Conflict, "after: job 'c' already comes after job 'a', so this would make a cycle"), await After("c"));
        Assert.Equal((HttpStatusCode.BadRequest, "after: job 'a' cannot come after itself"), await After("a"));
        Assert.Equal((HttpStatusCode.UnprocessableEntity, "after: no job 'z' has been announced"), await After("z"));
        Assert.Null((await yard.Client.Job("a"))["after"]);
    }

    [Theory]
    [InlineData(0.5, "near", "far", 223 + (0.5 * 120))]
    [InlineData(2, "far", "near", 397)]
    public async Task Lateness_past_due_is_charged_by_the_terminals_factor(double factor, string first, string second, double cost)
    {
        await using var yard = await ControlledYard.Open(terminal: FormattableString.Invariant(
            $$"""{"rows":[{"id":"A","blocks":[{"id":"A1","slots":36}]}],"cranes":[{"id":"YC1","block":"A1","slot":1}],"dispatch":{"latenessFactor":{{factor}} } }"""));
        await yard.FarThenNear();

        // Served first, the far job ends at 210 s. Served second, it ends 120 s later.
        await yard.Client.Send("job.announced", new { jobId = "far", block = "A1", slot = 31, due = SetClock.At(210) });

        await yard.Client.CraneOnce("YC1", crane => (double)crane["plan"]!["cost"]! == cost);
        await yard.Planned("YC1", first, second);
    }
}
