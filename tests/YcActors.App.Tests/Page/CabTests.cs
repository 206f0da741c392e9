using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Microsoft.Playwright;
using YcActors.App.Tests.Stacks;
using static Microsoft.Playwright.Assertions;

namespace YcActors.App.Tests.Page;

[Collection(nameof(Chromium))]
[Trait("Runs", "long")]
public sealed class CabTests(Chromium chromium)
{
    // Each must be wholly on the screen, large enough for a finger, and neither covered nor cut off.
    internal const string OutOfView = """
        () => [...document.querySelectorAll('main button, main .bay, main .target')].filter(part => {
          const { left, top, width, height } = part.getBoundingClientRect();
          const isAt = y => part.contains(document.elementFromPoint(left + (width / 2), y));
          return height < (part.matches('.target') ? 24 : 40) || !isAt(top + 2) || !isAt(top + height - 2);
        }).map(part => `${part.textContent} at ${innerWidth} by ${innerHeight}`)
        """;

    internal static readonly (int, int)[] Tablets = [(768, 1024), (820, 1110), (600, 1024), (800, 1280), (540, 960)];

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

    [SkippableTheory]
    [InlineData(false, "Slot", "3", "B1/8")]
    [InlineData(true, "Bay", "5", "B1-015")]
    public async Task A_driver_who_makes_way_or_says_where_they_stopped_frees_the_rail(
        bool oddEven, string field, string third, string eighth)
    {
        await using var tab = await Tab.Open(chromium, oddEven);
        await tab.Yard.Client.Send("crane.moved", new { craneId = "YC2", block = "B1", slot = 68 });
        await tab.Yard.Arrive("job", "B1", 2);
        await tab.Yard.Client.ToldToServe("YC2", "job");
        await tab.Yard.Do("POST /v1/jobs/job/cancel");
        await tab.Visit("#driver=YC2");

        await Expect(tab.Region("Next move")).ToContainTextAsync("Stand still");
        await tab.Field(field).FillAsync(third);
        await tab.Button("I have stopped here").ClickAsync();
        await tab.Yard.Client.CraneOnce("YC2", crane => Claim(crane) == "B1 3 to 3");

        // Only YC2 can reach slot 4, and YC3 stands too near it.
        await tab.Yard.Client.Send("crane.moved", new { craneId = "YC3", block = "B1", slot = 7 });
        await tab.Yard.Arrive("beside", "B1", 4);
        await tab.Visit("#driver=YC3");
        await tab.Shows("Make way for crane 'YC2'");
        await tab.Button($"I am at {eighth}").ClickAsync();
        await tab.Yard.Client.ToldToServe("YC2", "beside");
    }

    [SkippableFact]
    public async Task A_driver_breaks_down_resumes_and_changes_rows_but_cannot_end_an_operators_stop()
    {
        await using var tab = await Tab.Open(chromium, oddEven: true);
        var sent = Sent(tab);
        await tab.Visit("#driver=YC2");

        await tab.Button("Breakdown").ClickAsync();
        await tab.Button("Resume").ClickAsync();
        var hold = (await tab.Yard.Client.Crane("YC2"))["instruction"]!["number"];
        await tab.Button("Back in service").ClickAsync();
        await tab.Shows("Nothing to lift yet");
        Assert.Equal((long)hold!, (long?)sent.Last()["data"]!["instruction"]);

        await tab.Yard.Ask("POST /v1/transfers", """{"craneId":"YC2","toRow":"A"}""");
        await tab.Button("I have left the row").ClickAsync();
        await Expect(tab.Button("I have arrived")).ToBeVisibleAsync();
        await tab.Field("Bay").FillAsync("73");
        await tab.Button("I have arrived").ClickAsync();
        await Expect(tab.Field("Bay")).ToHaveJSPropertyAsync("validationMessage", "Block A1 has no bay 73.");
        await tab.Yard.Do("PUT /v1/cranes/YC1/position", """{"block":"A1","slot":30}""");
        await tab.Field("Bay").FillAsync("3");
        await tab.Button("I have arrived").ClickAsync();
        await tab.Yard.Client.CraneOnce("YC2", crane => (int?)crane["position"]?["slot"] == 2);

        await tab.Yard.Do("POST /v1/cranes/YC2/stop");
        await tab.Shows("Stopped by local. Only the control room can end this stop.");
        await Expect(tab.Button("Resume")).ToHaveCountAsync(0);
        await tab.Field("Bay").FillAsync("3");
        await tab.Button("I have stopped here").ClickAsync();
        await tab.Shows("You are at A1-003.");
    }

    [SkippableFact]
    public async Task An_instruction_is_shown_only_while_it_is_known_to_be_current()
    {
        await using var tab = await Tab.Open(chromium);
        var move = tab.Region("Next move");
        await tab.Yard.Arrive("job", "A1", 3);
        await tab.Visit("#driver=YC1");

        // What is on show by the first frame after each, when no answer can have come.
        string[] naps =
        [
            "const now = Date.now; Date.now = () => now() + 60000; dispatchEvent(new Event('hashchange'))",
            "document.dispatchEvent(new Event('freeze')); document.dispatchEvent(new Event('resume'))",
        ];
        foreach (var nap in naps)
        {
            await Expect(move).ToContainTextAsync("A1/3");
            Assert.Equal("No current instruction", await tab.Page.EvaluateAsync<string>($$"""
                async () => {
                  {{nap}};
                  await new Promise(requestAnimationFrame);
                  return document.querySelector('.move h2').textContent;
                }
                """));
        }

        // A node that is cut off streams its clock as ever, but cannot answer for a crane.
        await Expect(move).ToContainTextAsync("A1/3");
        await tab.Page.RouteAsync("**/v1/cranes/YC1", route => route.FulfillAsync(new() { Status = 503 }));
        await Expect(move).ToContainTextAsync("No current instruction");
        await Expect(tab.Button("Start")).ToBeDisabledAsync();
    }

    [SkippableFact]
    public async Task A_restack_is_finished_offline_on_any_tablet_and_its_reports_outlast_a_reload_and_a_refusal()
    {
        await using var tab = await Tab.Open(chromium, StackedYard.Open);
        await tab.Yard.Do("PUT /v1/blocks/3A/containers", """
            container,position
            BOX,Y-PORT-3A07A.1
            LONG,Y-PORT-3A08D.1
            F1,Y-PORT-3A11B.1
            F2,Y-PORT-3A11B.2
            F3,Y-PORT-3A11B.3
            F4,Y-PORT-3A11B.4
            """);
        await tab.Yard.Client.Send(
            "job.announced", new { jobId = "S", kind = "shift", containerId = "BOX", to = "Y-PORT-3A11A.1" });
        await tab.Visit("#driver=YC1");
        await tab.Button("Start").ClickAsync();
        await Eventually.Until(() => tab.Yard.Client.Job("S"), job => (string?)job["state"] == "lifting");
        var stacks = tab.Page.GetByRole(AriaRole.Group);
        await Expect(stacks).ToHaveTextAsync(["3A11CD", "3A07BC"]);

        await tab.Page.RouteAsync("**/v1/**", route => route.AbortAsync());
        await tab.Shows("Disconnected");
        await tab.Button("Where I am…").ClickAsync();
        await tab.Field("Bay").FillAsync("7");
        await tab.Button("I have stopped here").ClickAsync();
        await tab.Shows("1 report waiting to be sent: 09:00 At 3A07");
        foreach (var (wide, high) in Tablets.Concat(Tablets.Select(size => (size.Item2, size.Item1))))
        {
            await tab.Page.SetViewportSizeAsync(wide, high);
            Assert.Empty(await tab.Page.EvaluateAsync<string[]>(OutOfView));
        }

        await tab.Button("Other bay…").ClickAsync();
        await tab.Field("Bay").FillAsync("13");
        await tab.Page.GetByRole(AriaRole.Dialog).GetByText("B", new() { Exact = true }).ClickAsync();
        await Expect(tab.Button("Done")).ToBeDisabledAsync();
        await tab.Page.ReloadAsync();
        await tab.Shows("3 reports waiting to be sent");

        tab.Yard.Clock.Advance(TimeSpan.FromHours(1));
        var sent = new ConcurrentQueue<JsonNode>();
        await tab.Page.RouteAsync("**/v1/events", route =>
        {
            sent.Enqueue(JsonNode.Parse(route.Request.PostData!)!);
            return sent.Count > 1
                ? route.ContinueAsync()
                : route.FulfillAsync(new() { Status = 422, Body = """{"detail":"no such place"}""" });
        });
        await tab.Page.UnrouteAsync("**/v1/**");
        var done = await Eventually.Until(() => tab.Yard.Client.Job("S"), job => (string?)job["state"] == "done");
        await tab.Yard.Client.CraneOnce("YC1", crane => Claim(crane) == "3A 4 to 7");
        await tab.Shows("Refused, so tell the control room: 09:00 At 3A07. No such place");
        Assert.Equal(
            ["yard.crane.moved", "yard.lift.completed", "yard.crane.moved"], sent.Select(one => (string?)one["type"]));
        Assert.StartsWith("2026-03-02T09:00:", (string?)done["closedAt"]);
        Assert.Equal("Y-PORT-3A13B.1", await tab.Yard.PositionOf("BOX"));
    }

    [SkippableFact]
    public async Task A_driver_with_a_restack_in_hand_names_no_new_instruction_and_sees_no_name_of_ours()
    {
        await using var tab = await Tab.Open(chromium, StackedYard.Open);
        var sent = Sent(tab);
        await tab.Yard.Pick("MID");
        await tab.Visit("#driver=YC1");
        await tab.Button("Start").ClickAsync();
        await tab.Button("Breakdown").ClickAsync();
        await Expect(tab.Button("Resume")).ToBeEnabledAsync();

        await tab.Button("Where I am…").ClickAsync();
        await tab.Field("Bay").FillAsync("7");
        await tab.Button("I have stopped here").ClickAsync();
        await tab.Button("Can’t do").ClickAsync();

        await tab.Shows("Put TOP aside?");
        await Expect(tab.Page.Locator("#page")).Not.ToContainTextAsync("dig.");
        await Eventually.Until(() => Task.FromResult(sent.Count), count => count == 4);
        Assert.Equal("""{"craneId":"YC1","block":"3A","slot":4}""", sent.Last()["data"]!.ToJsonString());
    }

    [SkippableFact]
    public async Task A_report_whose_answer_is_lost_is_sent_again_under_the_same_id_and_only_so_many_may_wait()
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
        await Eventually.Until(
            () => tab.Page.EvaluateAsync<string>("localStorage['yc-reports /']"), kept => kept == "[]");
        Assert.Equal([sent.First(), sent.First()], sent);

        await tab.Page.RouteAsync("**/v1/events", route => route.AbortAsync());
        await tab.Button("Breakdown").EvaluateAsync("button => { for (let n = 0; n <= 100; n++) button.click(); }");
        await tab.Shows("100 reports waiting to be sent");
        await tab.Shows("Not kept: this tablet holds 100 waiting reports at most.");
    }

    private static string Claim(JsonNode crane) =>
        $"{crane["claim"]?["from"]?["block"]} {crane["claim"]?["from"]?["slot"]} to {crane["claim"]?["to"]?["slot"]}";

    private static ConcurrentQueue<JsonNode> Sent(Tab tab)
    {
        ConcurrentQueue<JsonNode> sent = [];
        tab.Page.Request += (_, request) =>
        {
            if (request.PostData is { } body)
                sent.Enqueue(JsonNode.Parse(body)!);
        };
        return sent;
    }
}
