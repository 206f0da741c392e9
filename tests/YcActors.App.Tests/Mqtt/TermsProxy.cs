using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace YcActors.App.Tests.Mqtt;

/// <summary>Stands before Mosquitto, and adds limits to its CONNACK that it has no setting for.</summary>
internal sealed class TermsProxy : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

    /// <param name="properties">As MQTT 5 writes them.</param>
    public TermsProxy(int brokerPort, params byte[] properties)
    {
        _listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
                _ = Carry(await _listener.AcceptTcpClientAsync(), brokerPort, properties);
        });
    }

    public string Url => $"mqtt://{_listener.LocalEndpoint}";

    /// <summary>The clients' packets.</summary>
    public ConcurrentQueue<(int Type, byte[] Body)> Sent { get; } = [];

    public void Dispose() => _listener.Dispose();

    private static async Task<(byte[] Header, byte[] Body)> Read(Stream from)
    {
        var (header, next, length) = (new List<byte>(), new byte[1], 0);
        do
        {
            await from.ReadExactlyAsync(next);
            length |= header.Count == 0 ? 0 : (next[0] & 127) << (7 * (header.Count - 1));
            header.Add(next[0]);
        }
        while (header.Count == 1 || next[0] > 127);

        var body = new byte[length];
        await from.ReadExactlyAsync(body);
        return ([.. header], body);
    }

    private async Task Carry(TcpClient client, int brokerPort, byte[] properties)
    {
        using TcpClient near = client, far = new("127.0.0.1", brokerPort);
        await Task.WhenAny(Up(), Down());

        async Task Up()
        {
            while (true)
            {
                var (header, body) = await Read(near.GetStream());
                Sent.Enqueue((header[0] >> 4, body));
                await far.GetStream().WriteAsync((byte[])[.. header, .. body]);
            }
        }

        async Task Down()
        {
            // The packet's length and that of its properties are one byte each.
            var (header, body) = await Read(far.GetStream());
            header[1] += (byte)properties.Length;
            body[2] += (byte)properties.Length;
            await near.GetStream().WriteAsync((byte[])[.. header, .. body, .. properties]);
            await far.GetStream().CopyToAsync(near.GetStream());
        }
    }
}
