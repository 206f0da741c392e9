using Deque.AxeCore.Playwright;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace YcActors.App.Tests.Page;

[Collection(nameof(Chromium))]
public sealed class QuayPageTests(Chromium chromium)
{
    private const string QuayCrane = "<b>QC3", Vessel = "<img src=x> Elba";

    [SkippableFact]
    public async Task A_manager_follows_a_quay_cranes_warning_to_its_cause_and_nothing_moves()
    {
        await using var tab = await Tab.Open(chromium, oddEven: true);
        await Queue(tab, "<i>L1", "load", slot: 3, sequence: 1);
        await tab.Visit();
        await tab.Region("Quay").GetByText(QuayCrane).ClickAsync();
        await Expect(tab.Region($"Quay crane {QuayCrane}")).ToContainTextAsync("<i>L1 load at A1-006, YC1");
        var (warnings, main) = (tab.Region("Quay warnings"), tab.Page.Locator("main"));
        await Expect(warnings).ToContainTextAsync("No quay crane is about to wait");
        var before = await main.BoundingBoxAsync();

        await tab.Yard.Do("POST /v1/cranes/YC1/stop");

        await Expect(warnings).ToContainTextAsync($"{QuayCrane} will wait: YC1 cannot serve <i>L1");
        Assert.Equivalent(before, await main.BoundingBoxAsync());
        Assert.Empty((await tab.Page.RunAxe()).Violations.Select(found => $"{found.Help}: {found.Nodes[0].Html}"));
        await tab.Page.SetViewportSizeAsync(390, 844);
        await warnings.GetByText("<i>L1").ClickAsync();
        await Expect(tab.Region("Job <i>L1")).ToContainTextAsync($"Vessel{Vessel}Quay crane{QuayCrane}Sequence1");
        await Expect(warnings.GetByText("YC1")).ToBeInViewportAsync();
        await tab.Page.GetByRole(AriaRole.Combobox).FillAsync("elba");
        await Expect(tab.Page.GetByRole(AriaRole.Option)).ToContainTextAsync([QuayCrane, "<i>L1"]);
    }

    [SkippableFact]
    public async Task A_driver_sees_which_quay_crane_each_tractor_is_for_on_every_tablet()
    {
        await using var tab = await Tab.Open(chromium);
        await Queue(tab, "D1", "discharge", slot: 3, sequence: 1);
        await Queue(tab, "L2", "load", slot: 12, sequence: 2, after: "D1");
        await tab.Yard.Client.Send("vehicle.arrived", new { jobId = "D1" });

        await tab.Visit("#driver=YC1");

        await Expect(tab.Region("Next move")).ToContainTextAsync($"{QuayCrane} discharge Drop at A1/3");
        await Expect(tab.Page.Locator(".afterwards li").First).ToContainTextAsync($"Then {QuayCrane} load");
        foreach (var (wide, high) in CabTests.Tablets.SelectMany(size => new[] { size, (size.Item2, size.Item1) }))
        {
            await tab.Page.SetViewportSizeAsync(wide, high);
            Assert.Empty(await tab.Page.EvaluateAsync<string[]>(CabTests.OutOfView));
        }
    }

    private static Task Queue(Tab tab, string jobId, string work, int slot, int sequence, string? after = null) =>
        tab.Yard.Client.Send("job.announced", new
        {
            jobId,
            work,
            block = "A1",
            slot,
            size = 40,
            vessel = Vessel,
            quayCrane = QuayCrane,
            sequence,
            after,
        });
}
