using System.Text.Json.Nodes;
using YcActors.App.Tests.Harness;
using YcActors.Yard.Layout;
using YcActors.Yard.Roads;

namespace YcActors.App.Tests.Vehicles;

/// <summary>A row with a slot every 10 m, and a gate 400 m west of it. Vehicles do 5 m/s, so slot 11 is 100 s from the gate.</summary>
internal static class Lanes
{
    public static readonly string Terminal = FormattableString.Invariant($$"""
        {"slotLengthMetres":10,"vehicleSpeedKmh":18,
         "rows":[{"id":"A","start":{"lat":53.5,"lon":9.93},"blocks":[{"id":"A1","slots":40}]},
                 {"id":"B","start":{"lat":53.501,"lon":9.93},"blocks":[{"id":"B1","slots":40}]}],
         "cranes":[{"id":"007","block":"A1","slot":1},{"id":"RTG/2+#","block":"B1","slot":1}],
         "gates":[{"id":"main","lat":53.5,"lon":{{LonAt(-400)}}}]}
        """);

    public static double LonAt(double east) => new Projection(new GeoPoint(53.5, 9.93)).ToGeo(new Point(east, 0)).Lon;

    public static JsonObject Announce(string jobId, string? vehicleId, double at = 0, int slot = 11) =>
        YardClient.Event("job.announced", new { jobId, vehicleId, block = "A1", slot, arrival = SetClock.At(900) }, SetClock.At(at));

    public static JsonObject Gate(string vehicleId, double at = 0) => YardClient.Event("gate.passed", new { vehicleId, gate = "main" }, SetClock.At(at));

    public static JsonObject Located(string vehicleId, double? at, double east, double speedKmh = 18) =>
        YardClient.Event("vehicle.located", new { vehicleId, lat = 53.5, lon = LonAt(east), speedKmh }, at is null ? null : SetClock.At(at.Value));

    public static async Task Accept(this YardClient client, params JsonObject[] events) =>
        Assert.All(await client.Statuses(new JsonArray([.. events])), status => Assert.Equal("accepted", status));

    public static async Task<(double Seconds, string? Source)> Arrival(this YardClient client, string jobId)
    {
        var job = await client.Job(jobId);
        return (((DateTimeOffset)job["arrival"]! - SetClock.Start).TotalSeconds, (string?)job["arrivalSource"]);
    }

    public static async Task<string[]> JobsOf(this YardClient client, string vehicleId) =>
        [.. (await client.Get($"/v1/vehicles/{vehicleId}"))["jobs"]!.AsArray().Select(job => (string)job!)];
}

/// <summary>One node for a class of tests that use ids of their own. Its clock stands at 200 s.</summary>
public sealed class LanesNode : IAsyncLifetime
{
    private TestNode _node = null!;

    internal YardClient Client => _node.Client;

    public async Task InitializeAsync()
    {
        var clock = new SetClock();
        clock.Advance(TimeSpan.FromSeconds(200));
        _node = await TestNode.Start(Lanes.Terminal, clock);
    }

    public async Task DisposeAsync() => await _node.DisposeAsync();
}
