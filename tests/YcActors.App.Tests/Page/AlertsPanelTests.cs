using System.Net;
using Microsoft.Playwright;
using YcActors.App.Tests.Stacks;
using static Microsoft.Playwright.Assertions;

namespace YcActors.App.Tests.Page;

[Collection(nameof(Chromium))]
public sealed class AlertsPanelTests(Chromium chromium)
{
    [SkippableFact]
    public async Task A_lift_under_the_wrong_name_is_put_right_from_the_alerts_and_from_the_cab()
    {
        await using var tab = await Tab.Open(chromium);
        await tab.Yard.Arrive("J", "B1", 72);
        await tab.Yard.Client.Send("lift.started", new { craneId = "YC2", jobId = "J" });
        await tab.Visit();
        await Expect(tab.Region("Alerts")).ToContainTextAsync("places that cannot both be right");

        await tab.Button("Complete J").ClickAsync();
        await tab.Button("Complete job").ClickAsync();
        await tab.Button("YC2 is here").ClickAsync();
        await tab.Yard.Client.CraneOnce("YC2", crane => crane["doubt"] is null);
        await tab.Visit("#driver=YC3");
        await tab.Shows("Report where you are");
        await tab.Page.GetByLabel("Slot").FillAsync("72");
        await tab.Button("I have stopped here").ClickAsync();

        await tab.Yard.Client.CraneOnce("YC3", crane => crane["doubt"] is null);
        Assert.Empty((await tab.Yard.Client.Get("/v1/alerts")).AsArray());
    }

    [SkippableFact]
    public async Task Alerts_show_beside_a_panel_ask_first_and_withdraw_a_question_whose_cause_has_gone()
    {
        await using var tab = await Tab.Open(chromium, StackedYard.Open);
        await tab.Yard.Do("POST /v1/cranes/YC2/stop");
        await tab.Yard.Arrive("J1", "3B", 10, waited: 20);
        await tab.Yard.Client.Send("job.announced", new { jobId = "J2", position = "Y-PORT-3B22A.1", size = 40 });
        await tab.Yard.Client.Send("vehicle.arrived", new { jobId = "J2" });
        await tab.Visit("#crane=YC2");
        var alerts = tab.Region("Alerts");
        await Expect(alerts.GetByText("2 alerts")).ToBeInViewportAsync();
        await Expect(alerts.Locator("li")).ToContainTextAsync(["'J1' waits at 3B19,", "'J2' waits at 3B22,"]);

        await tab.Button("Cancel J1").DblClickAsync();
        await tab.Button("Cancel job").DblClickAsync();
        await Expect(alerts).ToContainTextAsync("1 alert");
        await tab.Button("Cancel J2").ClickAsync();
        await Expect(tab.Page.GetByRole(AriaRole.Dialog)).ToContainTextAsync("Cancel J2?");
        await tab.Yard.Do("POST /v1/cranes/YC2/resume");

        await tab.Shows("nothing was done");
        await Expect(tab.Page.GetByRole(AriaRole.Dialog)).ToHaveCountAsync(0);
        Assert.Equal("cancelled", (string?)(await tab.Yard.Client.Job("J1"))["state"]);
        Assert.Equal("waiting", (string?)(await tab.Yard.Client.Job("J2"))["state"]);
    }

    [SkippableFact]
    public async Task Once_a_crane_is_sent_the_offer_of_another_goes_and_is_refused()
    {
        await using var tab = await Tab.Open(chromium);
        await tab.Yard.Do("POST /v1/cranes/YC1/stop");
        await tab.Yard.Arrive("J", "A1", 5);
        var stale = (await tab.Yard.Client.Get("/v1/alerts"))[0]!["remedies"]!.AsArray()
            .Single(remedy => (string?)remedy!["id"] == "YC3")!;
        await tab.Visit();

        await tab.Button("Send YC2 here").ClickAsync();
        await tab.Shows("YC2 is sent to row A.");

        var (status, problem) = await tab.Yard.Ask($"POST {stale["path"]}", stale["body"]!.ToJsonString());
        Assert.Equal(HttpStatusCode.Conflict, status);
        Assert.Equal("toRow: row 'A' has crane 'YC2' now, so 'YC3' was not sent", (string?)problem["detail"]);
        await Expect(tab.Button("Send YC3 here")).ToHaveCountAsync(0);
        await Expect(tab.Region("Alerts")).ToContainTextAsync("The truck of job 'J' waits");
    }
}
