using YcActors.Server.Hosting;

namespace YcActors.App.Tests.Past;

public sealed class ShadowTests
{
    [Fact]
    public async Task A_driver_who_zigzags_is_told_nothing_and_the_report_shows_what_our_order_would_have_saved()
    {
        await using var yard = await RememberedYard.Open((ServeSettings.Shadow, "true"));
        int[] slots = [36, 1, 36, 1];
        foreach (var (job, slot) in slots.Index())
            await yard.Arrive($"J{job}", slot);
        var crane = await yard.Client.CraneOnce("YC1", seen => seen["plan"]!["sequence"]!.AsArray().Count == 4);
        foreach (var job in Enumerable.Range(0, slots.Length))
            await yard.Lift($"J{job}", after: job == 0 ? 0 : 105, takes: 100);

        Assert.Null(crane["instruction"]);
        Assert.Contains("yc_shadow{} 1", await yard.Client.Http.GetStringAsync("/metrics"));
        Assert.Equal("0", Sql.Run(yard.Data.Root, """
            SELECT count(*) FROM journal WHERE CAST(message AS text) LIKE '%"instruction":%'
            """));
        Assert.Equal(["true"], (await yard.Lines("/v1/history/lifts", "shadow")).Distinct());

        // The driver's waits are 0, 205, 410 and 615 s. Ours are 0, 100, 305 and 405 s.
        Assert.Contains("<em>34% less</em>", await HistoryRouteTests.Report(yard));
    }
}
