using System.Collections.Frozen;
using System.Security.Cryptography;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Net.Http.Headers;

namespace YcActors.Server.Page;

/// <summary>Serves the control room from the files embedded in the tool.</summary>
internal static class PageRoutes
{
    // Trusted Types turns any attempt to build markup from a string into an error, so an id can only ever be text.
    public const string ContentSecurityPolicy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'";

    private const string Folder = "page/";

    private static readonly FrozenDictionary<string, Asset> Assets = typeof(PageRoutes).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
        .ToFrozenDictionary(name => name[Folder.Length..].Replace('\\', '/'), Asset.Read);

    public static void MapPage(this IEndpointRouteBuilder routes)
    {
        string[] methods = [HttpMethods.Get, HttpMethods.Head];
        routes.MapMethods("/", methods, (HttpResponse response) => Serve("index.html", response)).ExcludeFromDescription();
        routes.MapMethods("/page/{**file}", methods, Serve).ExcludeFromDescription();
    }

    private static IResult Serve(string? file, HttpResponse response)
    {
        if (!Assets.TryGetValue(file ?? "", out var asset))
            return Results.NotFound();

        // The browser asks each time, so that it never mixes the modules of two releases.
        response.Headers.CacheControl = "no-cache";
        response.Headers.ContentSecurityPolicy = ContentSecurityPolicy;
        return Results.Bytes(asset.Bytes, asset.ContentType, entityTag: asset.Tag);
    }

    private sealed record Asset(byte[] Bytes, string ContentType, EntityTagHeaderValue Tag)
    {
        public static Asset Read(string name)
        {
            using var stream = typeof(Asset).Assembly.GetManifestResourceStream(name)!;
            var bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            var type = new FileExtensionContentTypeProvider().Mappings[Path.GetExtension(name)];
            return new Asset(bytes, $"{type}; charset=utf-8", new EntityTagHeaderValue($"\"{Convert.ToHexString(SHA256.HashData(bytes), 0, 8)}\""));
        }
    }
}
