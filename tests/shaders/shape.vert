#version 450
#extension GL_EXT_multiview : require
// Instance 0 is a large triangle. Instance 1 cuts through it in depth. Each view sees them shifted.
layout(push_constant) uniform Constants { vec4 tint; };
layout(location = 0) out vec4 colour;

void main()
{
    const vec2 corners[3] = vec2[](vec2(-0.9, -0.8), vec2(0.8, -0.5), vec2(-0.2, 0.9));
    float side = gl_InstanceIndex == 0 ? 1.0 : -1.0;
    vec2 corner = corners[gl_VertexIndex];
    gl_Position = vec4(corner * side + vec2(0.1 * gl_ViewIndex, 0), 0.5 + 0.4 * corner.x, 1);
    colour = gl_InstanceIndex == 0 ? tint : tint.gbra * (0.4 + 0.3 * gl_VertexIndex);
}
