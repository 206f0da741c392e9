using System.Buffers.Binary;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;

namespace YcActors.App.Tests.Kafka;

/// <summary>
/// Puts TLS and SASL PLAIN before a test cluster of one broker, which has neither. It answers the handshake itself,
/// and gives its own port wherever the broker names itself.
/// </summary>
internal sealed class GuardedBroker : IDisposable
{
    private const short ApiVersions = 18, SaslHandshake = 17;

    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly X509Certificate2 _certificate = NewCertificate();
    private readonly IPEndPoint _broker;
    private readonly string _password;

    public GuardedBroker(KafkaCluster cluster, string password)
    {
        (_broker, _password) = (IPEndPoint.Parse(cluster.Brokers), password);
        _listener.Start();
        _ = Accept();
    }

    public IPEndPoint Address => (IPEndPoint)_listener.LocalEndpoint;

    public string Authority => _certificate.ExportCertificatePem();

    public static X509Certificate2 NewCertificate()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=kafka", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
    }

    public void Dispose()
    {
        _listener.Dispose();
        _certificate.Dispose();
    }

    private static async Task<byte[]> Receive(Stream stream)
    {
        var length = new byte[4];
        await stream.ReadExactlyAsync(length);
        var frame = new byte[BinaryPrimitives.ReadInt32BigEndian(length)];
        await stream.ReadExactlyAsync(frame);
        return frame;
    }

    private static byte[] Bytes(int number) => BitConverter.GetBytes(IPAddress.HostToNetworkOrder(number));

    private static ValueTask Send(Stream stream, byte[] frame) =>
        stream.WriteAsync((byte[])[.. Bytes(frame.Length), .. frame]);

    private async Task Accept()
    {
        while (true)
            _ = Serve(await _listener.AcceptTcpClientAsync());
    }

    private async Task Serve(TcpClient accepted)
    {
        using var broker = new TcpClient();
        await using var client = new SslStream(accepted.GetStream());
        await client.AuthenticateAsServerAsync(_certificate);
        await broker.ConnectAsync(_broker);
        for (var isKnown = false; !isKnown;)
        {
            var request = await Receive(client);
            switch (BinaryPrimitives.ReadInt16BigEndian(request))
            {
                case ApiVersions:
                    await Send(broker.GetStream(), request);
                    await Send(client, WithSasl(await Receive(broker.GetStream()), isCompact: request[3] >= 3));
                    break;
                case SaslHandshake:
                    await Send(client, [.. request[4..8], 0, 0, .. Bytes(1), 0, 5, .. "PLAIN"u8]);
                    isKnown = Encoding.UTF8.GetString(await Receive(client)).Split('\0') is [_, "yc", var given]
                        && given == _password;
                    if (!isKnown)
                        return;
                    await Send(client, []);
                    break;
                default:
                    return;
            }
        }

        await Task.WhenAny(client.CopyToAsync(broker.GetStream()), Answer(broker.GetStream(), client));
    }

    // After the request's number and an error code comes the list of what the broker can do.
    private static byte[] WithSasl(byte[] answer, bool isCompact) => answer[5] != 0 ? answer
        : isCompact ? [.. answer[..6], (byte)(answer[6] + 1), 0, (byte)SaslHandshake, 0, 0, 0, 0, 0, .. answer[7..]]
        : [.. answer[..9], (byte)(answer[9] + 1), 0, (byte)SaslHandshake, 0, 0, 0, 0, .. answer[10..]];

    private async Task Answer(Stream broker, Stream client)
    {
        byte[] named = [.. "127.0.0.1"u8, .. Bytes(_broker.Port)];
        while (true)
        {
            var answer = await Receive(broker);
            if (answer.AsSpan().IndexOf(named) is >= 0 and var at)
                Bytes(Address.Port).CopyTo(answer, at + named.Length - 4);
            await Send(client, answer);
        }
    }
}
