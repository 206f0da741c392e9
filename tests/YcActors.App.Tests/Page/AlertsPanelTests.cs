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
        await tab.Button("YC2 is here").ClickAsync();
        await tab.Yard.Client.CraneOnce("YC2", crane => crane["doubt"] is null);
        await tab.Visit("#driver=YC3");
        await tab.Shows("Report where you are");
        await tab.Page.GetByLabel("Slot").FillAsync("72");
        await tab.Button("I have stopped here").ClickAsync();

        await tab.Yard.Client.CraneOnce("YC3", crane => crane["doubt"] is null);
        Assert.Empty((await tab.Yard.Client.Get("/v1/alerts")).AsArray());
    }
}
