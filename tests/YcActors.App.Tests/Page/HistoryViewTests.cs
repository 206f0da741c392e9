using Microsoft.Playwright;
using YcActors.App.Tests.Controls;
using YcActors.App.Tests.Past;
using YcActors.Yard.Jobs;
using YcActors.Yard.Past;
using static Microsoft.Playwright.Assertions;

namespace YcActors.App.Tests.Page;

[Trait("Runs", "long")]
[Collection(nameof(Chromium))]
public sealed class HistoryViewTests(Chromium chromium)
{
    [SkippableFact]
    public async Task A_manager_sees_the_waits_follows_a_lift_to_its_story_and_saves_the_list()
    {
        await using var tab = await Tab.Open(chromium);
        await tab.Yard.Arrive("<J>", "A1", 9, waited: 300);
        await tab.Yard.Client.Send("lift.started", new { craneId = "YC1", jobId = "<J>" }, SetClock.At(-100));
        await tab.Yard.Client.Send("lift.completed", new { craneId = "YC1", jobId = "<J>" });

        await tab.Visit();
        await tab.Page.GetByRole(AriaRole.Link, new() { Name = "History" }).ClickAsync();
        await tab.Shows("UTC (this browser)");
        foreach (var (by, name) in new[] { ("hour", "09:00"), ("crane", "YC1"), ("block", "A1") })
            await Expect(tab.Region($"Waits by {by}")).ToContainTextAsync($"{name}3 min 20 s");
        await Expect(tab.Region("Waits by work")).ToHaveCountAsync(0);

        await tab.Page.GetByRole(AriaRole.Link, new() { Name = "<J>" }).ClickAsync();
        await Expect(tab.Region("The story of <J>")).ToContainTextAsync("08:58:20YC1 began the lift after 3 min 20 s");

        var saved = await tab.Page.RunAndWaitForDownloadAsync(() => tab.Button("Save as a job list").ClickAsync());
        Assert.StartsWith("<J>,2026-03-02T08:55:00Z,A1,9,", (await File.ReadAllLinesAsync(await saved.PathAsync()))[1]);
    }

    [SkippableFact]
    public async Task A_manager_sees_the_quays_pace_the_time_from_the_gate_and_a_loads_vessel()
    {
        await using var tab = await Tab.Open(chromium, () => ControlledYard.Open(terminal: LocalYard.In("UTC")));
        var road = LocalYard.Lift("road", "2026-03-02T08:00Z") with { Work = Work.Deliver, Vehicle = "T1" };
        var load = road with { Work = Work.Load, Vessel = "<b>Ada", QuayCrane = "QC1", Vehicle = "TT1" };
        tab.Yard.Services.Remember(
            road,
            PastEvent.Of("T1", new("north", road.Time.AddMinutes(-12))),
            load with { Id = "L1", HandedOverAt = load.Time.AddMinutes(4) },
            load with { Id = "L2", HandedOverAt = load.Time.AddMinutes(10) });

        await tab.Visit("#history=&story=L1");

        await Expect(tab.Figure("Gross moves an hour")).ToHaveTextAsync("20.0");
        await Expect(tab.Figure("Road trucks, gate to lift")).ToContainTextAsync("10 min");
        foreach (var (by, name) in new[] { ("work", "Load"), ("vessel", "<b>Ada"), ("quay crane", "QC1") })
        {
            var row = tab.Region($"Waits by {by}").GetByRole(AriaRole.Row).Filter(new() { HasText = name });
            await Expect(row).ToContainTextAsync(by == "work" ? "3 min" : "20.0 (2 in 0.1 h)");
        }

        await Expect(tab.Region("The story of L1")).ToContainTextAsync("Load · Vessel <b>Ada · Quay crane QC1");
        await Expect(tab.Region("The story of L1")).ToContainTextAsync("08:04:00QC1 took it off the tractor");
    }

    [SkippableFact]
    public async Task From_a_browser_elsewhere_every_lift_of_the_night_that_clocks_go_back_can_be_reached()
    {
        var berlin = LocalYard.In("Europe/Berlin");
        await using var tab = await Tab.Open(chromium, () => ControlledYard.Open(terminal: berlin));
        tab.Yard.Services.Remember(
        [
            LocalYard.Lift("Mid-night", "2025-10-25T22:02Z"), LocalYard.Lift("summer", "2025-10-26T00:30Z"),
            .. Enumerable.Range(100, 201).Select(number => LocalYard.Lift($"winter{number}", "2025-10-26T01:30Z")),
        ]);
        var lifts = tab.Region("Lifts");

        await tab.Visit("#history=&from=2025-10-26T00:00&to=2025-10-26T06:00&story=midnight");
        await tab.Shows("10:00:00 Europe/Berlin");
        await Expect(tab.Figure("Lifts")).ToHaveTextAsync("203");
        await Expect(tab.Region("The story of midnight")).ToContainTextAsync("Oct 25 23:57:00Expected at 3A25");
        await Expect(lifts).ToContainTextAsync("Oct 26 02:30:00 (UTC+02:00)summer3A25");

        await tab.Page.GetByRole(AriaRole.Link, new() { Name = "02:00 (UTC+01:00)" }).ClickAsync();
        await Expect(tab.Figure("Lifts")).ToHaveTextAsync("201");
        await tab.Button("Show").ClickAsync();
        await tab.Button("Next lifts").ClickAsync();
        await Expect(lifts.GetByRole(AriaRole.Link)).ToHaveTextAsync(["winter300"]);
        await Expect(tab.Figure("Lifts")).ToHaveTextAsync("201");

        await tab.Page.GetByLabel("From", new() { Exact = true }).FillAsync("2025-10-27T00:00");
        await tab.Button("Show").ClickAsync();
        await Expect(tab.Page.Locator(".history .banner")).ToContainTextAsync("must not end before it begins");
        await tab.Button("Save as a job list").ClickAsync();
        await Expect(tab.Page.Locator(".notice")).ToContainTextAsync("must not end before it begins");
    }
}
