using System.Net;
using System.Net.Sockets;

namespace YcActors.Cluster.Tests.Harness;

/// <summary>A loopback port that stands for a database's name. A connection stays where it was led.</summary>
internal sealed class DatabaseName : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _over = new();
    private volatile TaskCompletionSource _dropped = new();
    private volatile int _target;
    private int _calls;

    public DatabaseName(Postgres server)
    {
        _target = server.Port;
        _listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
                _ = Relay(await _listener.AcceptTcpClientAsync(_over.Token));
        });
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    /// <summary>How many connections have been made since it was last led somewhere.</summary>
    public int Calls => Volatile.Read(ref _calls);

    public void LeadTo(Postgres server) => (_target, _calls) = (server.Port, 0);

    /// <summary>Closes the connections that there are.</summary>
    public void Drop() => Interlocked.Exchange(ref _dropped, new()).SetResult();

    public Task IsCalled(int times) => Eventually.Until(() => Task.FromResult(Calls), calls => calls >= times);

    public void Dispose()
    {
        _over.Cancel();
        _listener.Dispose();
    }

    private async Task Relay(TcpClient caller)
    {
        using var callee = new TcpClient { NoDelay = caller.NoDelay = true };
        using (caller)
        {
            var (dropped, target) = (_dropped.Task, _target);
            Interlocked.Increment(ref _calls);
            await callee.ConnectAsync(IPAddress.Loopback, target, _over.Token);
            var (near, far) = (caller.GetStream(), callee.GetStream());
            await Task.WhenAny(near.CopyToAsync(far, _over.Token), far.CopyToAsync(near, _over.Token), dropped);
        }
    }
}
