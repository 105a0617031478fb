#version 460
// The shaders of scripts. The build defines one stage and one thing to do; see tests/cases/README.md.
#extension GL_EXT_samplerless_texture_functions : require
#ifdef rgen
#extension GL_EXT_ray_tracing : require
#endif

#if defined(second) || defined(computed)
layout(binding = 0) uniform sampler2D textures[2];
#else
layout(binding = 0) uniform sampler2D first;
#endif
layout(binding = 1, rgba8) uniform image2D stored;
layout(binding = 3) uniform texture2D plain;
layout(constant_id = 0) const bool wanted = false;

#ifdef frag
layout(input_attachment_index = 0, binding = 2) uniform subpassInput attached;
#endif
#if defined(frag) || defined(vert)
layout(location = 0) out vec4 result;
#else
vec4 result;
#endif
#ifdef both
layout(location = 1) out vec4 other;
#endif

void main()
{
    result = vec4(0);
#if defined(both)
    other = result;
#elif defined(sampled)
    result = textureLod(first, vec2(0), 0);
#elif defined(second)
    result = textureLod(textures[1], vec2(0), 0);
#elif defined(computed)
    result = textureLod(textures[int(result.x)], vec2(0), 0);
#elif defined(branch)
    if (gl_FragCoord.x < 4)
        result = textureLod(first, vec2(0), 0);
#elif defined(specialized)
    if (wanted)
        result = textureLod(first, vec2(0), 0);
#elif defined(size)
    result.xy = textureSize(first, 0);
#elif defined(fetch)
    result = texelFetch(plain, ivec2(0), 0);
#elif defined(subpass)
    result = subpassLoad(attached);
#elif defined(load)
    result = imageLoad(stored, ivec2(0));
#elif defined(store)
    imageStore(stored, ivec2(0), result);
#endif
#ifdef vert
    gl_Position = result;
#endif
}
