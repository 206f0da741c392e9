using YcActors.App.Tests.Mqtt;
using YcActors.Server.Hosting;
using static Microsoft.Playwright.Assertions;

namespace YcActors.App.Tests.Page;

[Collection(nameof(Chromium))]
[Trait("Runs", "long")]
public sealed class WarningsTests(Chromium chromium)
{
    [SkippableFact]
    public async Task The_shift_manager_sees_a_dead_broker_and_feeds_that_never_began()
    {
        await using var tab = await Tab.Open(chromium);
        using var broker = new Mosquitto();
        await tab.Yard.Stop();
        tab.Yard.Settings.Add((MqttSettings.Url, broker.Url));
        await tab.Yard.Start();
        var banners = tab.Page.Locator(".warnings .banner");

        await tab.Visit();
        await Expect(banners).ToContainTextAsync(["No connection to the MQTT broker since 09:00"]);

        tab.Yard.Clock.Advance(TimeSpan.FromMinutes(16));
        await broker.Start("retain_available false");
        await Expect(banners).ToHaveTextAsync(
        [
            "No job has been announced since the dispatcher started. Check that feed.",
            "No crane has reported since the dispatcher started. Check that feed.",
        ]);
    }
}
