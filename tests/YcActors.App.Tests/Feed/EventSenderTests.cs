using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using YcActors.App.Feed;
using YcActors.Yard;
using YcActors.Yard.Jobs;

namespace YcActors.App.Tests.Feed;

public sealed class EventSenderTests
{
    private const int ConnectionLost = 0;

    [Fact]
    public async Task A_batch_is_sent_again_unchanged_after_429_and_503_and_a_lost_connection()
    {
        var (answers, bodies, warnings) = (new Queue<int>([429, 503, ConnectionLost, 200]), new List<string>(), new List<string>());
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrel().UseUrls("http://127.0.0.1:0");
        await using var server = builder.Build();
        server.Run(async http =>
        {
            using var reader = new StreamReader(http.Request.Body);
            bodies.Add(await reader.ReadToEndAsync());
            if (answers.Dequeue() is not ConnectionLost and var status)
            {
                (http.Response.StatusCode, http.Response.Headers.RetryAfter) = (status, "0");
                await http.Response.WriteAsync("""{"results":[{"status":"duplicate"},{"status":"rejected","reason":"no job 'J2'"}]}""");
            }
            else
            {
                http.Abort();
            }
        });
        await server.StartAsync();
        using var link = new DispatcherLink([new Uri(server.Urls.Single())], apiKey: null) { Warn = warnings.Add };
        var sender = new EventSender(link);

        await sender.Send(new Queue<Command>([new MarkArrived("J1", SetClock.Start), new MarkArrived("J2", SetClock.Start)]), CancellationToken.None).WaitAsync(Eventually.Patience);

        Assert.Equal(Enumerable.Repeat(bodies[0], 4), bodies);
        Assert.Equal((1, 1, 3), (sender.Accepted, sender.Rejected, sender.Resent));
        Assert.Collection(warnings, first => Assert.Contains("answered 429", first), second => Assert.EndsWith("yard.vehicle.arrived event: no job 'J2'.", second));
    }
}
