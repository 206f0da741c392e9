using YcActors.App.Tests.Stacks;
using static Microsoft.Playwright.Assertions;

namespace YcActors.App.Tests.Page;

[Collection(nameof(Chromium))]
public sealed class YardRulesPageTests(Chromium chromium)
{
    [SkippableFact]
    public async Task A_manager_closes_bays_and_stops_all_cranes_and_undoes_both()
    {
        await using var tab = await Tab.Open(chromium, StackedYard.Open);
        await tab.Yard.Arrive("J", "3A", 13);
        await tab.Yard.Client.ToldToServe("YC1", "J");
        await tab.Visit("#closures=");
        await tab.Page.GetByLabel("First bay").FillAsync("21");
        await tab.Page.GetByLabel("Last bay").FillAsync("26");
        await tab.Button("Close it").ClickAsync();

        await Expect(tab.Region("Alerts")).ToContainTextAsync("waits at 3A25, but 3A21 to 3A27 is closed");
        await Expect(tab.Page.Locator(".closure:not(.legend *)")).ToHaveCountAsync(1);
        await tab.Button("Stop all cranes").ClickAsync();
        await tab.Button("Stop them all").ClickAsync();
        await tab.Yard.Client.CraneOnce("YC2", crane => (string?)crane["state"] == "stopped");
        await tab.Region("Closures").GetByLabel("Open 3A21 to 3A27").ClickAsync();
        await tab.Button("Open it").ClickAsync();
        await tab.Button("Resume all cranes").ClickAsync();
        await tab.Button("Resume them").ClickAsync();

        await tab.Yard.Client.ToldToServe("YC1", "J");
    }

    [SkippableFact]
    public async Task A_driver_is_told_what_a_dangerous_box_is_and_to_ask_where_it_goes()
    {
        await using var tab = await Tab.Open(chromium, StackedYard.Open);
        await tab.Yard.Do("PUT /v1/containers/TOP", """{"position":"Y-PORT-3A07A.3","imdg":"5.1"}""");
        await tab.Yard.Pick("MID");
        await tab.Yard.Client.Send("vehicle.arrived", new { jobId = "pick" });

        await tab.Visit("#driver=YC1");

        await Expect(tab.Page.GetByText("Dangerous goods, class 5.1")).ToBeInViewportAsync();
        await tab.Shows("Ask the control room which stack");
    }
}
