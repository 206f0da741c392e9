using System.Net;
using YcActors.App.Tests.Dispatch;

namespace YcActors.App.Tests.Security;

/// <summary>With no keys, only the browser's own headers tell our page from another site's.</summary>
public sealed class OtherSitesTests(SharedYard yard) : IClassFixture<SharedYard>
{
    [Theory]
    [InlineData("Origin", "https://other.example")]
    [InlineData("Origin", "null")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Referer", "https://other.example/page")]
    [InlineData("Sec-Fetch-Site", "cross-site")]
    [InlineData("Sec-Fetch-Site", "same-site")]
    [InlineData("Host", "other.example")]
    public async Task Another_site_can_neither_read_nor_write(string header, string value)
    {
        foreach (var request in new[] { "GET /v1/cranes", "GET /v1/stream", "POST /v1/cranes/YC1/stop", "GET /v1/trackers/osmand?id=T1&lat=1&lon=1" })
            Assert.Equal(HttpStatusCode.Forbidden, await yard.Client.StatusOf(request, (header, value)));

        Assert.Equal("idle", (string?)(await yard.Client.Crane("YC1"))["state"]);
    }

    [Fact]
    public async Task Our_own_page_can_write_and_a_link_from_elsewhere_opens_it()
    {
        var ours = yard.Node.Node.Url.GetLeftPart(UriPartial.Authority);

        Assert.Equal(HttpStatusCode.OK, await yard.Client.StatusOf("POST /v1/cranes/YC2/stop", ("Origin", ours), ("Sec-Fetch-Site", "same-origin")));
        Assert.Equal(HttpStatusCode.OK, await yard.Client.StatusOf("GET /", ("Sec-Fetch-Site", "cross-site"), ("Sec-Fetch-Dest", "document")));
    }
}
