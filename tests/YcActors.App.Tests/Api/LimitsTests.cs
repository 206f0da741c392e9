using System.Net;
using System.Net.Sockets;
using System.Text;
using Microsoft.Extensions.DependencyInjection;
using YcActors.Actors.Boards;
using YcActors.App.Tests.Dispatch;
using YcActors.App.Tests.Harness;
using YcActors.Connectors.Ingest;
using YcActors.Server.Api;

namespace YcActors.App.Tests.Api;

public sealed class LimitsTests
{
    [Fact]
    public async Task A_client_past_its_rate_is_told_to_wait_and_probes_are_not()
    {
        await using var node = await TestNode.Start(SharedYard.Terminal(rows: 1), configure: values => values.With(Throttle.Rate, "2"));

        using var refused = await Eventually.Until(() => node.Client.Http.GetAsync("/v1/access"), response => response.StatusCode == HttpStatusCode.TooManyRequests);

        Assert.Contains("more than 2 requests in a second", await refused.Content.ReadAsStringAsync());
        Assert.NotNull(refused.Headers.RetryAfter);
        Assert.DoesNotContain(HttpStatusCode.TooManyRequests, await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => node.Client.StatusOf("GET /healthz"))));
        await Eventually.Until(() => node.Client.StatusOf("GET /v1/access"), status => status == HttpStatusCode.OK);
    }

    [Fact]
    public async Task A_stream_client_that_stops_reading_is_dropped_and_frees_its_place()
    {
        await using var node = await TestNode.Start(SharedYard.Terminal(rows: 1), configure: values => values.With(Throttle.Streams, "1"));
        var board = node.Node.Services.GetRequiredService<Board>();
        using var stuck = new TcpClient { ReceiveBufferSize = 1024 };
        await stuck.ConnectAsync(IPAddress.Loopback, node.Node.Url.Port);
        await stuck.GetStream().WriteAsync("GET /v1/stream HTTP/1.1\r\nHost: localhost\r\n\r\n"u8.ToArray());
        await stuck.GetStream().ReadExactlyAsync(new byte[1]);
        Assert.Equal(HttpStatusCode.TooManyRequests, await node.Client.StatusOf("GET /v1/stream"));

        await Eventually.Until(
            () =>
            {
                for (var count = 0; count < Board.MostUnread / 2; count++)
                    board.Announce(new PlanPublished(board.Picture.Cranes["YC1"]));
                return node.Client.StatusOf("GET /v1/stream");
            },
            status => status == HttpStatusCode.OK);

        await node.Client.Send("job.announced", new { jobId = "J1", block = "B1", slot = 5 });
    }

    [Fact]
    public async Task A_body_past_the_limit_is_refused_before_it_is_sent()
    {
        await using var node = await TestNode.Start(SharedYard.Terminal(rows: 1));
        using var request = new HttpRequestMessage(HttpMethod.Post, "/v1/events")
        {
            Content = new StringContent(new string(' ', Admission.MostBodyBytes + 1), Encoding.UTF8),
        };
        request.Headers.ExpectContinue = true;
        using var http = new HttpClient(new SocketsHttpHandler { Expect100ContinueTimeout = Eventually.Patience }) { BaseAddress = node.Node.Url };

        using var response = await http.SendAsync(request);

        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, response.StatusCode);
        Assert.Contains($"{Admission.MostBodyBytes} bytes", await response.Content.ReadAsStringAsync());
    }
}
