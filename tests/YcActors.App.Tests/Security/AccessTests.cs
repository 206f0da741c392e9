using System.Net;
using System.Text;
using YcActors.App.Tests.Dispatch;
using YcActors.App.Tests.Harness;
using YcActors.Server.Security;

namespace YcActors.App.Tests.Security;

public sealed class KeyedYard : IAsyncLifetime
{
    internal TestNode Node { get; private set; } = null!;

    public static string SecretOf(string role) => $"{role}-0123456789abcdef";

    public async Task InitializeAsync() => Node = await TestNode.Start(SharedYard.Terminal(rows: 1), configure: values => values
        .With(ApiKeys.Listed, $"gate:feed:{SecretOf("feed")},desk:operator:{SecretOf("operator")},"
            + $"wall:viewer:{SecretOf("viewer")},tablet:cab:{SecretOf("cab")}"));

    public async Task DisposeAsync() => await Node.DisposeAsync();
}

/// <summary>Who gets in where keys are set.</summary>
public sealed class AccessTests(KeyedYard yard) : IClassFixture<KeyedYard>
{
    private static readonly string[] Everyone = ["cab", "feed", "operator", "viewer", "wrong"];

    [Theory]
    [InlineData("POST /v1/events", "cab feed operator")]
    [InlineData("POST /V1/EVENTS/", "cab feed operator")]
    [InlineData("GET /v1/trackers/osmand?id=T1&lat=1&lon=1", "feed operator")]
    [InlineData("GET /v1/cranes", "cab feed operator viewer")]
    [InlineData("GET /v1/cranes/YC1/", "cab feed operator viewer")]
    [InlineData("GET /v1/cranes/YC1/why", "feed operator viewer")]
    [InlineData("GET /v1/blocks", "cab feed operator viewer")]
    [InlineData("PUT /v1/blocks/none/containers", "feed operator")]
    [InlineData("DELETE /v1/containers/none", "feed operator")]
    [InlineData("GET /v1/history/lifts", "operator viewer")]
    [InlineData("GET /v1/jobs/a.js", "cab feed operator viewer")]
    [InlineData("GET /v1/vehicles/T1", "operator viewer")]
    [InlineData("GET /metrics", "operator viewer")]
    [InlineData("GET /openapi/v1.json", "operator viewer")]
    [InlineData("DELETE /v1/cranes/YC1/pin", "operator")]
    [InlineData("POST /v1/zones/replan", "operator")]
    [InlineData("GET /", "cab feed operator viewer wrong")]
    [InlineData("GET /healthz", "cab feed operator viewer wrong")]
    public async Task Each_role_gets_only_what_it_needs(string request, string admitted)
    {
        foreach (var role in Everyone)
        {
            var status = await Send(request, ("Authorization", $"Bearer {KeyedYard.SecretOf(role)}"));
            if (admitted.Contains(role))
                Assert.DoesNotContain(status, new[] { HttpStatusCode.Unauthorized, HttpStatusCode.Forbidden });
            else
                Assert.Equal(role == "wrong" ? HttpStatusCode.Unauthorized : HttpStatusCode.Forbidden, status);
        }
    }

    [Fact]
    public async Task A_key_may_come_as_a_header_as_Basic_or_in_the_query()
    {
        var secret = KeyedYard.SecretOf("viewer");

        Assert.Equal(HttpStatusCode.Unauthorized, await Send("GET /v1/cranes"));
        Assert.Equal(HttpStatusCode.OK, await Send("GET /v1/cranes", ("X-API-Key", secret)));
        Assert.Equal(HttpStatusCode.OK, await Send("GET /v1/cranes", Basic($"truck-7:{secret}")));
        Assert.Equal(HttpStatusCode.OK, await Send($"GET /v1/cranes?token={secret}"));
    }

    [Fact]
    public async Task A_password_that_the_browser_remembers_is_no_use_to_another_site() => Assert.Equal(
        HttpStatusCode.Unauthorized, await Send("POST /v1/cranes/YC1/stop", Basic($"desk:{KeyedYard.SecretOf("operator")}"), ("Origin", "https://other.example")));

    private static (string, string) Basic(string pair) => ("Authorization", $"Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes(pair))}");

    private Task<HttpStatusCode> Send(string request, params (string, string)[] headers) => yard.Node.Client.StatusOf(request, headers);
}
